#include "parser/r3m/description.hpp"

#include <algorithm>

#include "quadrille/error.hpp"
#include "rdf/error.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::r3m {

void Description::refuse(const std::string& fault) const {
  throw RequestError(rdf::printable_message(place_ + ": " + fault));
}

void Description::allow_only(std::initializer_list<std::string_view> known) const {
  understood_->insert(node_);
  for (const std::string& property : graph_->layout_terms(node_)) {
    if (std::find(known.begin(), known.end(), property) == known.end()) {
      refuse(property + " has no meaning here");
    }
  }
}

std::optional<Term> Description::value(const std::string& property) const {
  const std::vector<Term> given = values(property);
  if (given.size() > 1) {
    refuse("it has more than one " + property);
  }
  return given.empty() ? std::nullopt : std::optional(given.front());
}

std::optional<Term> Description::iri(const std::string& property) const {
  std::optional<Term> given = value(property);
  if (given && !given->is_iri()) {
    refuse("its " + property + " must be an IRI, not " + given->to_string());
  }
  return given;
}

std::optional<std::string> Description::text(const std::string& property) const {
  const std::optional<Term> given = value(property);
  if (given && !given->is_literal()) {
    refuse("its " + property + " must be a string, not " + given->to_string());
  }
  return given ? std::optional(given->value()) : std::nullopt;
}

bool Description::flag(const std::string& property) const {
  const Term given = value(property).value_or(Term::literal(false));
  const rdf::Value truth = rdf::Value::of(rdf::view_of(given));
  if (truth.type() != rdf::ValueType::boolean) {
    refuse(property + " must be true or false, not " + given.to_string());
  }
  return truth.truth();
}

std::string Description::name(const std::string& property, const std::string& noun) {
  const std::optional<Term> given = value(property);
  if (!given || !given->is_literal()) {
    refuse((node_.is_iri() ? node_.to_string() : "a " + noun) + " has no " + property);
  }
  place_ += ", " + noun + " '" + given->value() + "'";
  return given->value();
}

std::vector<std::string> Description::names(const std::string& property, const std::string& noun) {
  if (!value(property).value_or(Term()).is_blank_node()) {
    return {name(property, noun)};
  }
  constexpr std::size_t max_names = 32;
  std::vector<std::string> names;
  for (Description cell = part(property); cell.node_.value() != vocabulary::rdf_nil;
       cell = cell.part("rdf:rest")) {
    const std::optional<std::string> first = cell.text("rdf:first");
    if (!first || names.size() == max_names) {
      refuse("its " + property + " must be a name, or a list of at most 32");
    }
    names.push_back(*first);
  }
  place_ += ", " + noun + " '" + names.front() + "'";
  return names;
}

std::optional<Term> Description::mapped_property(ValueDefinition::Kind& kind) const {
  using Kind = ValueDefinition::Kind;
  std::optional<Term> property;
  for (const auto& [name, implied] : {std::pair{"r3m:mapsToDataProperty", Kind::literal},
                                      {"r3m:mapsToObjectProperty", Kind::resource},
                                      {"qd:mapsToProperty", Kind::any}}) {
    if (const std::optional<Term> given = value(name)) {
      if (property) {
        refuse("it maps to more than one property");
      }
      property = given;
      kind = implied;
    }
  }
  return property;
}

std::vector<Description> Description::parts(std::string_view property) const {
  std::vector<Description> parts;
  for (Term& part : values(property)) {
    parts.emplace_back(*graph_, *understood_, std::move(part), place_);
  }
  return parts;
}

Description Description::part(const std::string& property) const {
  const std::optional<Term> given = value(property);
  if (!given) {
    refuse("it has no " + property);
  }
  return {*graph_, *understood_, *given, place_};
}

void require_understood(const ResourceGraph& graph, const std::unordered_set<Term>& understood,
                        const std::string& document) {
  for (const Term& subject : graph.subjects()) {
    if (!understood.contains(subject) && !graph.layout_terms(subject).empty()) {
      throw RequestError(document + ": " +
                         (subject.is_iri() ? subject.to_string() : "a blank node") + " has " +
                         graph.layout_terms(subject).front() +
                         ", but is no part of a table, a link table or an r3m:DatabaseMap");
    }
  }
}

}  // namespace quadrille::r3m
