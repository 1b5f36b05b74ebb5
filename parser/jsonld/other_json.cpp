#include "parser/jsonld/other_json.hpp"

#include <algorithm>

#include "rdf/iri.hpp"

namespace quadrille::jsonld {
namespace {

// RDF 1.1 JSON Alternate Serialization, section 3.
bool is_rdf_json_term(const Json& term) {
  const Json* type = term.find("type");
  return type != nullptr && term.find("value") != nullptr && term.find("@context") == nullptr &&
         (type->is_string("uri") || type->is_string("literal") || type->is_string("bnode"));
}

bool is_rdf_json_subject(const Json& subject) {
  return subject.is_object() && subject.find("@context") == nullptr &&
         std::ranges::any_of(subject.children, [](const Json& predicate) {
           return predicate.is_array() && std::ranges::any_of(predicate.children, is_rdf_json_term);
         });
}

}  // namespace

void refuse_other_formats(const Json& object) {
  if (std::ranges::any_of(object.children,
                          [](const Json& member) { return member.key.starts_with('@'); })) {
    return;
  }
  if (object.find("head") != nullptr &&
      (object.find("results") != nullptr || object.find("boolean") != nullptr)) {
    throw error_at(object.place, "not JSON-LD",
                   "these are SPARQL results, which hold no statements");
  }
  if (std::ranges::any_of(object.children, [](const Json& member) {
        return member.key.find(':') != std::string::npos && is_rdf_json_subject(member);
      })) {
    throw error_at(object.place, "not JSON-LD",
                   "this is RDF/JSON, which Quadrille does not read; save it as JSON-LD or Turtle");
  }
}

void PlainJsonCheck::note(const Json& value, const ActiveContext& context) {
  if (has_linked_data_) {
    return;
  }
  if (value.is_array()) {
    for (const Json& item : value.children) {
      note(item, context);
    }
    return;
  }
  has_content_ = has_content_ || !value.is_object() || !value.children.empty();
  has_linked_data_ = std::ranges::any_of(value.children, [&](const Json& member) {
    return context.keyword_of(member.key) ||
           rdf::is_absolute_iri(context.expand_iri(member.key, RelativeTo::vocabulary));
  });
}

void PlainJsonCheck::finish(const Place& document) const {
  if (has_content_ && !has_linked_data_) {
    throw error_at(
        document, "not JSON-LD",
        "this is plain JSON, without a @context and with no keyword or absolute IRI as a "
        "key, so it holds no statements");
  }
}

}  // namespace quadrille::jsonld
