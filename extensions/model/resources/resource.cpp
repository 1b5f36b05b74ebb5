#include "quadrille/model/resource.hpp"

#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {

bool Resource::has(const Term& property) const {
  return graph_.source()->find({term_, property}).next().has_value();
}

bool Resource::is_a(const Term& rdf_class) const {
  return has(rdf_term("type"), rdf_class);
}

Resource Resource::add_type(const Term& rdf_class) const {
  return add(rdf_term("type"), rdf_class);
}

Term Resource::tagged(Term term, std::string_view language) {
  if (language.empty()) {
    return term;
  }
  if (term.datatype() != vocabulary::xsd_string) {
    throw RequestError("only a string can be given a language, and " + term.to_string() +
                       " is none");
  }
  return Term::language_literal(term.value(), std::string(language));
}

std::vector<Term> Resource::values(const Term& property, std::string_view language) const {
  std::vector<Term> found = graph_.objects(term_, property);
  std::erase_if(found, [&](const Term& value) {
    return !language.empty() && !rdf::equal_ignoring_case(value.language(), language);
  });
  return found;
}

std::optional<Term> Resource::only_value(const Term& property, std::string_view language) const {
  const std::vector<Term> found = values(property, language);
  if (found.size() > 1) {
    throw MappingError(
        term_, property,
        "has several values, " + found[0].to_string() + " and " + found[1].to_string());
  }
  return found.empty() ? std::nullopt : std::optional(found.front());
}

MappingError Resource::misfit(const Term& property, const Term& value,
                              const std::string& wanted) const {
  return {term_, property,
          "has the value " + value.to_string() + ", which cannot be read as " + wanted};
}

Resource Resource::replace(const Term& property, const std::optional<Term>& value,
                           std::string_view language) const {
  std::vector<Triple> removed;
  for (Term& old : values(property, language)) {
    removed.push_back({term_, property, std::move(old)});
  }
  graph_.change(removed,
                std::vector<Triple>(value ? 1 : 0, {term_, property, value.value_or(Term())}));
  return *this;
}

}  // namespace quadrille::model
