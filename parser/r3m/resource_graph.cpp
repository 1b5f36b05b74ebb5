#include "parser/r3m/resource_graph.hpp"

#include <algorithm>
#include <array>

#include "rdf/vocabulary.hpp"

namespace quadrille::r3m {
namespace {

std::string with_prefix(const std::string& iri) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> prefixes{
      {{"r3m:", r3m_namespace},
       {"qd:", vocabulary::qd_namespace},
       {"rdf:", vocabulary::rdf_namespace}}};
  for (const auto& [prefix, start] : prefixes) {
    if (iri.starts_with(start)) {
      return std::string(prefix) + iri.substr(start.size());
    }
  }
  return '<' + iri + '>';
}

/// The tests of the last word catch a mistake in the prefix's own declaration.
bool is_layout_term(const std::string& name) {
  const std::string local = name.substr(name.find_last_of("/#:") + 1);
  return name.starts_with("r3m:") || name.starts_with("qd:") || local == "strict>" ||
         local == "closed>" || local == "datatype>" || local == "rare>";
}

}  // namespace

ResourceGraph::ResourceGraph(const Input& input) {
  const auto note = [&](const Quad& quad) {
    const auto [entry, is_new] = statements_.try_emplace(quad.subject);
    if (is_new) {
      subjects_.push_back(quad.subject);
    }
    entry->second.emplace_back(with_prefix(quad.predicate.value()), quad.object);
  };
  prefixes_ = read_rdf(input, {}, note).prefixes;
}

std::vector<Term> ResourceGraph::values(const Term& subject, std::string_view property) const {
  std::vector<Term> values;
  if (const auto entry = statements_.find(subject); entry != statements_.end()) {
    for (const auto& [predicate, object] : entry->second) {
      if (predicate == property &&
          std::find(values.begin(), values.end(), object) == values.end()) {
        values.push_back(object);
      }
    }
  }
  return values;
}

bool ResourceGraph::has_type(const Term& subject, std::string_view type) const {
  const std::vector<Term> types = values(subject, "rdf:type");
  return std::any_of(types.begin(), types.end(),
                     [&](const Term& each) { return with_prefix(each.value()) == type; });
}

std::vector<std::string> ResourceGraph::layout_terms(const Term& subject) const {
  std::vector<std::string> terms;
  if (const auto entry = statements_.find(subject); entry != statements_.end()) {
    for (const auto& [predicate, object] : entry->second) {
      if (is_layout_term(predicate)) {
        terms.push_back(predicate);
      } else if (predicate == "rdf:type" && is_layout_term(with_prefix(object.value()))) {
        terms.push_back("a " + with_prefix(object.value()));
      }
    }
  }
  return terms;
}

}  // namespace quadrille::r3m
