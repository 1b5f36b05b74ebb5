#include <algorithm>

#include <gmock/gmock.h>

#include "rdf/xsd/decimal.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/w3c/answers.hpp"

namespace quadrille::testing::w3c {
namespace {

using results::SolutionTable;

std::string describe_rows(const SolutionTable& table) {
  std::string text;
  for (const TermRow& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (const std::optional<Term>& value = row[column]) {
        text += "  ?" + table.variables.at(column) + '=' + value->to_string();
      }
    }
    text += " .\n";
  }
  return text;
}

void arrange_columns(SolutionTable& table, const std::vector<std::string>& variables) {
  for (TermRow& row : table.rows) {
    TermRow arranged;
    for (const std::string& variable : variables) {
      arranged.push_back(
          row.at(std::ranges::find(table.variables, variable) - table.variables.begin()));
    }
    row = std::move(arranged);
  }
  table.variables = variables;
}

/// One spelling for each value of a numeric datatype.
Term respelled(const Term& term) {
  const std::string datatype(term.datatype());
  if (datatype.ends_with("#double") || datatype.ends_with("#float")) {
    return Term::typed_literal(Term::literal(std::stod(term.value())).value(), datatype);
  }
  if (datatype.ends_with("#decimal") || datatype.ends_with("#integer")) {
    const auto number = rdf::xsd::Decimal::parse(term.value());
    return number ? Term::typed_literal(number->to_string(), datatype) : term;
  }
  return term;
}

/// Rows that are isomorphic to others exactly when the comparison holds.
std::vector<TermRow> comparable_rows(const SolutionTable& table, const Comparison& comparison) {
  std::vector<TermRow> rows;
  for (TermRow row : table.rows) {
    for (std::optional<Term>& value : row) {
      if (value && comparison.numbers_by_value) {
        value = respelled(*value);
      }
    }
    if (comparison.is_ordered) {
      row.emplace_back(Term::literal(rows.size()));
    }
    if (!comparison.has_lax_cardinality || std::ranges::count(rows, row) == 0) {
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

void expect_same_table(SolutionTable actual, const SolutionTable& expected,
                       const Comparison& comparison) {
  ASSERT_THAT(actual.variables, ::testing::UnorderedElementsAreArray(expected.variables));
  arrange_columns(actual, expected.variables);
  EXPECT_TRUE(
      actual.rows.size() <= expected.rows.size() &&
      are_isomorphic(comparable_rows(actual, comparison), comparable_rows(expected, comparison)))
      << "expected" << (comparison.is_ordered ? " in order" : "") << ":\n"
      << describe_rows(expected) << "but got:\n"
      << describe_rows(actual);
}

}  // namespace

void expect_same_answer(const results::QueryResult& actual, const results::QueryResult& expected,
                        const Comparison& comparison) {
  if (const bool* truth = std::get_if<bool>(&expected)) {
    EXPECT_EQ(std::get<bool>(actual), *truth);
  } else {
    expect_same_table(std::get<SolutionTable>(actual), std::get<SolutionTable>(expected),
                      comparison);
  }
}

}  // namespace quadrille::testing::w3c
