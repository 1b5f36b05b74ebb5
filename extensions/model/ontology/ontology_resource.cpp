#include "extensions/model/ontology/hierarchy.hpp"
#include "rdf/ascii.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {

std::vector<Term> OntologyResource::objects_by(Word word) const {
  return model::objects_by(graph(), term(), word);
}

std::vector<Term> OntologyResource::subjects_by(Word word) const {
  return model::subjects_by(graph(), word, term());
}

bool OntologyResource::is(Word word) const {
  const auto [first, last] = graph().profile().terms.equal_range(word);
  return std::any_of(first, last, [&](const auto& entry) { return is_a(entry.second); });
}

OntologyResource OntologyResource::declare(Word word) const {
  add_type(graph().profile().term(word));
  return *this;
}

std::optional<std::string> OntologyResource::text(Word word, std::string_view language) const {
  std::vector<Term> texts = objects_by(word);
  std::erase_if(texts, [](const Term& value) { return !value.is_literal(); });
  const auto best = std::ranges::min_element(texts, {}, [&](const Term& value) {
    return std::tuple(!rdf::equal_ignoring_case(value.language(), language), value.language(),
                      std::string_view(value.value()));
  });
  return best != texts.end() ? std::optional(best->value()) : std::nullopt;
}

std::vector<Triple> OntologyResource::annotations() const {
  std::vector<Term> properties = declared_as(graph(), Word::annotation_property);
  properties.push_back(rdfs_term("isDefinedBy"));
  for (const auto& [word, property] : graph().profile().terms) {
    if (word >= Word::version_info && word <= Word::see_also) {
      properties.push_back(property);
    }
  }
  std::vector<Triple> found;
  for (const Quad& quad : graph().source()->find({term()})) {
    if (std::ranges::count(properties, quad.predicate) > 0) {
      found.push_back({quad.subject, quad.predicate, quad.object});
    }
  }
  return found;
}

}  // namespace quadrille::model
