#pragma once

#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "quadrille/infer.hpp"
#include "tests/support/text_store.hpp"

// Rules and statements in which `:` is <http://example.org/>.
namespace quadrille::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

/// The text starts on line 1.
inline infer::Rules rules_of(const std::string& text) {
  return infer::Rules::read(Input::text("@prefix : <http://example.org/>. " + text, "test.rules"));
}

inline Store schema_store(const std::string& trig) {
  return store_of(
      "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: "
      "<http://www.w3.org/2002/07/owl#>"
      "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " +
      trig);
}

inline Store reasoning_store(const std::string& rules, const std::string& trig,
                             const infer::RuleOptions& options = {}) {
  Store store = schema_store(trig);
  infer::set_rules(store, rules_of(rules), options);
  return store;
}

inline void change(Store& store, const std::string& update) {
  store.update("PREFIX : <http://example.org/> " + update);
}

inline Term example(const std::string& name) {
  return Term::iri("http://example.org/" + name);
}

inline Term rdf_type_term() {
  return Term::iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
}

inline std::multiset<std::string> statements_of(Quads quads) {
  std::multiset<std::string> lines;
  for (const Quad& quad : quads) {
    lines.insert((std::ostringstream() << quad).str());
  }
  return lines;
}

/// The lines that only one has, marked + for the first and - for the second.
inline std::vector<std::string> difference_of(const std::multiset<std::string>& actual,
                                              const std::multiset<std::string>& expected) {
  std::vector<std::string> extra;
  std::vector<std::string> missing;
  std::ranges::set_difference(actual, expected, std::back_inserter(extra));
  std::ranges::set_difference(expected, actual, std::back_inserter(missing));
  std::ranges::for_each(extra, [](std::string& line) { line.insert(0, "+"); });
  std::ranges::for_each(missing, [&](const std::string& line) { extra.push_back('-' + line); });
  return extra;
}

}  // namespace quadrille::testing
