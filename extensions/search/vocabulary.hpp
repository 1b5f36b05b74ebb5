#pragma once

#include <string>
#include <string_view>

#include "quadrille/term.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::search {

inline constexpr std::string_view date_datatype = "urn:quadrille:date";
inline constexpr std::string_view match_text_function = "urn:quadrille:matchText";
inline constexpr std::string_view text_score_function = "urn:quadrille:textScore";
inline constexpr std::string_view match_in_standoff_function = "urn:quadrille:matchTextInStandoff";

inline Term qd(std::string_view name) {
  return Term::iri("urn:quadrille:" + std::string(name));
}

inline Term rdf_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::rdf_namespace) + std::string(name));
}

inline Term rdfs(std::string_view name) {
  return Term::iri("http://www.w3.org/2000/01/rdf-schema#" + std::string(name));
}

inline Term owl(std::string_view name) {
  return Term::iri("http://www.w3.org/2002/07/owl#" + std::string(name));
}

/// The terms that search gives a meaning.
struct Vocabulary {
  Term type = Term::iri(std::string(vocabulary::rdf_type));
  Term sub_class_of = rdfs("subClassOf");
  Term sub_property_of = rdfs("subPropertyOf");
  Term domain = rdfs("domain");
  Term range = rdfs("range");

  Term viewable_by = qd("viewableBy");
  Term everyone = qd("Everyone");

  Term value_class = qd("Value");
  Term value = rdf_term("value");
  Term created = qd("created");
  Term deleted = qd("deleted");
  Term previous_value = qd("previousValue");

  Term tag_class = qd("Tag");
  Term has_tag = qd("hasTag");
  Term start = qd("start");
  Term end = qd("end");
  Term start_order = qd("startOrder");
  Term end_order = qd("endOrder");
  Term milestone = qd("milestone");
  Term name = qd("name");
  Term name_space = qd("namespace");
  Term attribute = qd("attribute");
  Term content = qd("content");
  Term links_to = qd("linksTo");

  Term is_main_resource = qd("isMainResource");
  Term main_resources = qd("mainResources");
  Term may_have_more_results = qd("mayHaveMoreResults");
  Term object_type = qd("objectType");
};

inline const Vocabulary& terms() {
  static const Vocabulary all;
  return all;
}

}  // namespace quadrille::search
