#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "parser/algebra/print.hpp"
#include "parser/sparql/parse.hpp"
#include "quadrille/error.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::sparql {

inline const ParseOptions example_options = {
    .prefixes = {{"", "http://example.org/"},
                 {"rdf", std::string(vocabulary::rdf_namespace)},
                 {"xsd", std::string(vocabulary::xsd_namespace)}}};

template <typename Part>
std::string shown(const Part& part, const algebra::VariableTable& variables) {
  return algebra::to_string(part, variables, example_options.prefixes);
}

/// The algebra of a query as an S-expression.
inline std::string algebra_of(std::string_view text) {
  const algebra::Query query = parse_query(text, example_options);
  return shown(query.pattern, query.variables);
}

struct Example {
  const char* input;
  const char* expected;
};

using Examples = std::vector<Example>;

/// Checks what `translate` makes of each input. A SyntaxError counts as `line:column: cause`.
template <typename Translate>
void expect_examples(Translate translate, const Examples& examples) {
  for (const Example& example : examples) {
    std::string outcome;
    try {
      outcome = translate(example.input);
    } catch (const SyntaxError& error) {
      outcome = std::to_string(error.location().line) + ':' +
                std::to_string(error.location().column) + ": " + error.cause();
    }
    EXPECT_EQ(outcome, example.expected) << example.input;
  }
}

}  // namespace quadrille::sparql
