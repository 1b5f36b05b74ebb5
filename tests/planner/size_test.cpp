#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/text_store.hpp"

// Queries near the parser's limits. Planning that took exponential time would never end.
namespace quadrille::testing {
namespace {

void expect_one_solution(const std::string& pattern) {
  const Store store = store_of(":a :p :a .");
  const Query query = query_of("SELECT ?v0 { " + pattern + " }");
  EXPECT_EQ(store.snapshot().analyze(query).actual_rows, 1U) << pattern.substr(0, 100);
}

std::string nested(std::string_view opening, std::string_view closing, std::size_t depth) {
  return numbered(opening, depth) + numbered(closing, depth);
}

TEST(QuerySize, DeepNesting) {
  expect_one_solution(nested("?v# :p ?v% OPTIONAL { ", "}", 120));
  expect_one_solution(nested("?v# :p ?v% FILTER EXISTS { ", "}", 120));
  expect_one_solution(nested("?v0 :p ?v% MINUS { ", "}", 119));
  expect_one_solution(nested("?v0 :p ?v% { ?v0 :q 1 } UNION { ", "}", 120));
  expect_one_solution(nested("?v0 :p ?v% { SELECT DISTINCT ?v0 { ", "} }", 60));
  expect_one_solution("?v0 " + numbered("(", 100) + ":p" + numbered(")+", 100) + " ?v1");
}

TEST(QuerySize, LongChains) {
  expect_one_solution(numbered("?v# :p ?v% . ", 2000));
  expect_one_solution(numbered("OPTIONAL { ?v# :p ?v% } ", 900));
  expect_one_solution("?v0 :p :a " + numbered("MINUS { ?v0 :p # } ", 900));
  expect_one_solution(numbered("?v# :p ?v% OPTIONAL { ?v# :q ?w# } ", 200));
}

TEST(QuerySize, ALongPipelineIsExplainedAsAList) {
  const Query query = query_of("ASK { " + numbered("?v# :p ?v% . ", 1000) + "}");
  const PlanNode plan = store_of(":a :p :a .").snapshot().explain(query);
  EXPECT_EQ(plan.inputs.at(0).name, "Sequence");
  EXPECT_EQ(plan.inputs.at(0).inputs.size(), 1000U);
}

}  // namespace
}  // namespace quadrille::testing
