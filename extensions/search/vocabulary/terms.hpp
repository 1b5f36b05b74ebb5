#pragma once

#include <string>
#include <string_view>

#include "quadrille/term.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::search {

inline constexpr std::string_view date_datatype = "urn:quadrille:date";
inline constexpr std::string_view match_text_function = "urn:quadrille:matchText";
inline constexpr std::string_view text_score_function = "urn:quadrille:textScore";
inline constexpr std::string_view match_in_standoff_function = "urn:quadrille:matchTextInStandoff";
inline constexpr std::string_view to_calendar_function = "urn:quadrille:toCalendar";
inline constexpr std::string_view calendar_function = "urn:quadrille:calendar";

/// Whether a function's last argument is a search for words.
inline bool searches_for_words(std::string_view function) {
  return function == match_text_function || function == text_score_function ||
         function == match_in_standoff_function;
}

/// The terms that search gives a meaning.
struct Vocabulary {
  Term type = Term::iri(std::string(vocabulary::rdf_type));
  Term sub_class_of = rdfs_term("subClassOf");
  Term sub_property_of = rdfs_term("subPropertyOf");
  Term domain = rdfs_term("domain");
  Term range = rdfs_term("range");

  Term viewable_by = qd_term("viewableBy");
  Term everyone = qd_term("Everyone");

  Term value_class = qd_term("Value");
  Term value = rdf_term("value");
  Term created = qd_term("created");
  Term deleted = qd_term("deleted");
  Term previous_value = qd_term("previousValue");

  Term tag_class = qd_term("Tag");
  Term has_tag = qd_term("hasTag");
  Term start = qd_term("start");
  Term end = qd_term("end");
  Term start_order = qd_term("startOrder");
  Term end_order = qd_term("endOrder");
  Term milestone = qd_term("milestone");
  Term name = qd_term("name");
  Term name_space = qd_term("namespace");
  Term attribute = qd_term("attribute");
  Term content = qd_term("content");
  Term links_to = qd_term("linksTo");

  Term is_main_resource = qd_term("isMainResource");
  Term main_resources = qd_term("mainResources");
  Term may_have_more_results = qd_term("mayHaveMoreResults");
  Term object_type = qd_term("objectType");
};

inline const Vocabulary& terms() {
  static const Vocabulary all;
  return all;
}

}  // namespace quadrille::search
