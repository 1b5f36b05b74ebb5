#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/text_store.hpp"

// Queries whose meaning a plan could easily change.
namespace quadrille::testing {
namespace {

/// Expects the rows with every optimisation, and without each.
void expect_rows(const std::string& data, const std::string& query,
                 const std::vector<std::string>& rows) {
  const Store store = store_of(data);
  EXPECT_EQ(rows_of(store, query), rows) << query;
  for (const std::string& name : optimizations()) {
    EXPECT_EQ(rows_of(store, query, {.disabled_optimizations = {name}}), rows) << query << name;
  }
}

TEST(Meaning, ATemplateSeesOnlyWhatASubqueryProjects) {
  const Store store = store_of(":a :p :b .");
  EXPECT_FALSE(
      store.construct(query_of("CONSTRUCT { ?s :q ?o } { SELECT ?s { ?s :p ?o } }")).next());
}

TEST(Meaning, AJoinOnEqualityPairsEverySpellingOfAValue) {
  const std::string data =
      "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>"
      ":a :p 1, -0e0, '2020-01-01T01:00:00+01:00'^^xsd:dateTime, true, 'x'@en, 0.1 ."
      ":b :q 01, 1.0, 1e0, '1'^^xsd:float, '1'^^xsd:byte, 0, '2020-01-01T00:00:00Z'^^xsd:dateTime,"
      "  '1'^^xsd:boolean, 'x'@EN, '0.1'^^xsd:float, 1e-1, 'x', '1', 2 ." +
      numbered(":a :p 'left #' . :b :q 'right #' .", 300);
  const std::string query = "SELECT (COUNT(*) AS ?n) { :a :p ?x . :b :q ?y FILTER(?x = ?y) }";
  expect_rows(data, query, {"11"});
  EXPECT_THAT(store_of(data).snapshot().explain(query_of(query)).to_string(),
              ::testing::HasSubstr("HashJoin"));
}

TEST(Meaning, TheRightSideOfAnOptionalIsEvaluatedOnce) {
  expect_rows(numbered(":s# :p # .", 50),
              "SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s :p ?o OPTIONAL { BIND(BNODE() AS ?b) } }",
              {"1"});
}

TEST(Meaning, APathBetweenVariablesMatchesOnlyTheNodesOfTheGraph) {
  for (const std::string path : {":p*", "(:p?)?", "(:p*)*", "(:p?|:q)+"}) {
    expect_rows(":a :p :b .", "SELECT ?y { VALUES ?x { :b :stranger } ?x " + path + " ?y }", {"b"});
    expect_rows(":a :p :b .", "SELECT ?y { VALUES ?x { :stranger } ?x " + path + " ?y }", {});
  }
}

TEST(Meaning, AConstantReachesItselfThroughNestedClosuresInAnEmptyGraph) {
  expect_rows("", "SELECT ?x { ?x ((:p?)?)+ :stranger }", {"stranger"});
  expect_rows("", "SELECT ?x { ?x (:p+|:p?)+ :stranger }", {"stranger"});
}

TEST(Meaning, AnEndOfAPathInExistsIsAConstantOnlyWhereItIsBoundOutside) {
  expect_rows("", "SELECT ?x { VALUES ?x { :stranger UNDEF } FILTER EXISTS { ?x :p* ?y } }",
              {"stranger"});
  expect_rows("",
              "SELECT ?x { VALUES ?x { :stranger UNDEF } "
              "FILTER EXISTS { VALUES ?x { :stranger } ?y :p* ?x } }",
              {"stranger"});
}

TEST(Meaning, EqualityOfNumbersIsNotAJoinOnTerms) {
  const std::string data = ":a :p 1 . :b :q 01 . :c :q 1.0 . :d :q 2 .";
  expect_rows(data, "SELECT ?t { ?s :p ?x . ?t :q ?y FILTER(?x = ?y) }", {"b", "c"});
  expect_rows(data, "SELECT ?t { ?t :q ?y FILTER(?y IN (1, :a)) }", {"b", "c"});
}

TEST(Meaning, AnUnboundVariableJoinsWithEveryValue) {
  expect_rows(
      "",
      "SELECT * { VALUES (?x ?a) { (1 1) (UNDEF 2) } VALUES (?x ?b) { (1 1) (3 2) (UNDEF 3) } }",
      {"- 2 3", "1 1 1", "1 1 3", "1 2 1", "3 2 2"});
}

TEST(Meaning, MinusNeedsAVariableThatBothSolutionsBind) {
  expect_rows(":a :p :x . :b :p :y . :c :q :z . :x :r 1 .",
              "SELECT ?s { ?s :p|:q [] OPTIONAL { ?s :p ?o } MINUS { ?o :r 1 } }", {"b", "c"});
}

}  // namespace
}  // namespace quadrille::testing
