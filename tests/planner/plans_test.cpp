#include "tests/support/plans.hpp"

#include <gmock/gmock.h>

#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr std::size_t item_count = 5000;

/// Items in a chain, half of them with a note, and a few things of other kinds.
std::string catalogue() {
  return numbered(":item# a :Item ; :size # ; :name 'item #' ; :next :item% ; :maker :maker# .\n",
                  item_count) +
         numbered(":item# :note 'note #' .\n", item_count / 2) +
         numbered(":maker# :city :city# ; :founded # .\n", item_count) +
         numbered(":Kind% :subClassOf :Kind# . :thing# a :Kind% .\n", 5) +
         numbered(":Other# :subClassOf :Item .\n", item_count) +
         numbered(":g1 { :item# :seen true } :g2 { :item# :seen false }\n", item_count);
}

class Plans : public ::testing::TestWithParam<Layout> {
 protected:
  PlanNode analyze(const std::string& query) const {
    return store_.snapshot().analyze(query_of(query));
  }

  /// Expects the number of solutions, and at most so many rows from all the stages together.
  void expect_work(const std::string& query, std::uint64_t solutions, std::uint64_t most) const {
    const PlanNode plan = analyze(query);
    EXPECT_EQ(plan.actual_rows, solutions) << query << '\n' << plan.to_string();
    EXPECT_LE(rows_touched(plan), most) << query << '\n' << plan.to_string();
  }

  void expect_little_work(const std::string& pattern, std::uint64_t solutions) const {
    expect_work("SELECT * { " + pattern + " }", solutions, 100);
  }

 private:
  Store store_ = store_of(catalogue(), {}, GetParam());
};

TEST_P(Plans, ANarrowRangeIsReadFromTheIndex) {
  expect_little_work("?item :size ?size ; :name ?name FILTER(?size >= 40 && ?size < 45)", 5);
  expect_little_work("?item :size ?size FILTER(?size > 45 && ?size < 40)", 0);
}

TEST_P(Plans, OnlyTheSolutionsWithinALimitHaveTheirExpressionsComputed) {
  const PlanNode plan = analyze(
      "SELECT (UCASE(?name) AS ?loud) { ?item :size ?size ; :name ?name } ORDER BY ?size LIMIT 3");
  EXPECT_EQ(plan.name, "Extend");
  EXPECT_EQ(plan.actual_rows, 3);
}

TEST_P(Plans, AnEqualityJoinsWhateverItsSidesAre) {
  for (const std::string pattern :
       {"?a :size ?x . ?b :founded ?y FILTER(?x = ?y)",
        "?a :size ?x OPTIONAL { ?a :note ?n } ?b :founded ?y FILTER(STR(?y) = STR(?x))",
        "GRAPH :g1 { ?a :seen ?x } GRAPH :g2 { ?b :seen ?y } FILTER(?a = ?b)",
        "?a :size ?x OPTIONAL { ?b :founded ?y FILTER(?x * 1.0 = ?y) }"}) {
    expect_work("SELECT * { " + pattern + " }", item_count, 15 * item_count);
  }
}

TEST_P(Plans, AConstantInAFilterReachesPathsAndGraphs) {
  expect_little_work("?a :next+ ?b FILTER(?a = :item4995)", 5);
  expect_little_work("GRAPH ?g { ?s ?p ?o } FILTER(?g = :absent)", 0);
}

TEST_P(Plans, APathIsFollowedNoFurtherThanIsWanted) {
  expect_little_work(":item0 :next+ :item5", 1);
  expect_work("SELECT * { :item0 :next+ ?b } LIMIT 3", 3, 100);
}

TEST_P(Plans, DistinctPredicatesComeFromTheIndex) {
  EXPECT_THAT(stage_names(analyze("SELECT DISTINCT ?p { ?s ?p ?o }")), ElementsAre("IndexCount"));
}

TEST_P(Plans, ASelectiveLeftSideDrivesOptionalExistsAndMinus) {
  expect_little_work("?s :size 7 OPTIONAL { ?s :maker ?m . ?m :city ?c }", 1);
  expect_little_work("?s :size 7 OPTIONAL { ?s :maker ?m OPTIONAL { ?m :city ?c } }", 1);
  expect_little_work("?s :size 7 OPTIONAL { ?s :maker ?m } OPTIONAL { ?m :city ?c }", 1);
  expect_little_work("?s :size 7 OPTIONAL { ?s :next/:next ?t } OPTIONAL { ?t :size ?z }", 1);
  expect_little_work("?s :size 7 OPTIONAL { ?s :next ?t . ?t :size ?z FILTER(?z > 8) }", 1);
  expect_little_work("?s :size 7 FILTER EXISTS { ?s :maker ?m . ?m :city ?c }", 1);
  expect_little_work("?s :size 7 FILTER NOT EXISTS { ?s :maker ?m . ?m :city ?c }", 0);
  expect_little_work("?s :size 7 MINUS { ?s :maker ?m . ?m :city ?c }", 0);
  expect_little_work("?s :size 7 OPTIONAL { ?s :maker ?m } MINUS { ?m :city ?c }", 0);
}

TEST_P(Plans, BindingsPassSidewaysIntoUnionsSubqueriesGraphsAndPaths) {
  expect_little_work("{ ?s :name ?x } UNION { ?s :note ?x } ?s :size 7", 2);
  expect_little_work("{ SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s } ?s :size 7", 1);
  expect_little_work("{ SELECT DISTINCT ?s ?m { ?s :maker ?m } } ?s :size 7", 1);
  expect_little_work("{ ?s :name ?x OPTIONAL { ?s :note ?y } } ?s :size 7", 1);
  expect_little_work("GRAPH ?g { ?s :seen ?x } ?s :size 7", 2);
  expect_little_work("?s :next+ ?t . ?s :size 4995", 5);
}

TEST_P(Plans, ValuesAndBindAreAsGoodAsConstants) {
  expect_little_work("VALUES ?s { :item7 } ?s :maker ?m . ?m :city ?c", 1);
  expect_little_work("?s :maker ?m . ?m :city ?c VALUES ?c { :city7 :city8 }", 2);
  expect_little_work("VALUES (?s ?x) { (:item7 UNDEF) (:item8 1) } ?s :maker ?m", 2);
  expect_little_work("BIND(:city7 AS ?c) ?s :maker ?m . ?m :city ?c", 1);
  expect_little_work("BIND(IRI(CONCAT(STR(:item), '7')) AS ?s) ?s :maker ?m . ?m :city ?c", 1);
  expect_little_work("BIND(IRI(CONCAT(STR(:item), '4995')) AS ?s) ?s :next* ?t", 6);
  expect_work("SELECT * { ?s :maker ?m . ?m :city ?c } VALUES ?c { :city7 }", 1, 100);
}

TEST_P(Plans, EqualitiesBecomeJoinsAndConstants) {
  expect_little_work("?s :maker ?m FILTER(?m = :maker7)", 1);
  expect_little_work("?s :name ?n FILTER(?n = 'item 7')", 1);
  expect_little_work("?s :maker ?m FILTER(?m IN (:maker7, :maker8, :maker7))", 2);
  expect_little_work("?s :maker ?m FILTER(?m = :maker7 || ?m = :maker8)", 2);
  expect_work("SELECT * { ?s :maker ?a . ?b :city ?c FILTER(?a = ?b) }", item_count,
              5 * item_count);
  expect_work("SELECT * { ?s :size ?a . ?m :founded ?b FILTER(sameTerm(?a, ?b)) }", item_count,
              5 * item_count);
}

TEST_P(Plans, AJoinOnAVariableThatMayBeUnboundIsNoCrossProduct) {
  const std::string query = "SELECT * { ?s :size ?a BIND(?a + 1 AS ?b) ?m :founded ?b }";
  EXPECT_THAT(stage_names(analyze(query)), Not(Contains("CrossJoin")));
  expect_work(query, item_count - 1, 5 * item_count);
}

TEST_P(Plans, APathStartsFromItsBoundEnd) {
  expect_little_work("?x a/:subClassOf* :Kind0", 5);
  expect_little_work(":thing4 a/:subClassOf* ?kind", 6);
  expect_little_work("?x :next+ :item3", 3);
}

TEST_P(Plans, ALimitStopsTheWorkEarly) {
  expect_work("SELECT * { ?s ?p ?o } LIMIT 3", 3, 1100);
  expect_work("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } LIMIT 3", 3, 3300);
  expect_work("SELECT * { { SELECT ?s { ?s :size ?z } LIMIT 3 } ?s :name ?n }", 3, 1100);
  expect_work("SELECT * { ?s :maker ?m . ?m :city ?c } LIMIT 3", 3, 2200);
  expect_work("SELECT DISTINCT ?s { ?s ?p ?o } LIMIT 3", 3, 4400);
  expect_work("ASK { ?s :maker ?m . ?m :city ?c }", 1, 2200);
}

TEST_P(Plans, OrderByWithALimitKeepsOnlyTheTop) {
  for (const std::string select : {"SELECT", "SELECT DISTINCT"}) {
    const PlanNode plan =
        analyze(select + " ?z { ?s :size ?z } ORDER BY DESC(?z) LIMIT 3 OFFSET 2");
    ASSERT_EQ(plan.inputs.size(), 1U);
    EXPECT_EQ(plan.inputs.front().name, "TopK");
    EXPECT_EQ(plan.inputs.front().actual_rows, 5U);
  }
}

TEST_P(Plans, CountsComeFromTheIndexes) {
  expect_work("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", 1, 2);
  expect_work("SELECT (COUNT(?s) AS ?n) { ?s :size ?z }", 1, 2);
  expect_work("SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p", 9, 18);
  expect_work("SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c", 6, 12);
  expect_work("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g", 2, 4);
}

TEST_P(Plans, LongQueriesDoWorkInProportionToTheirLength) {
  expect_work("SELECT * { " + numbered("?v# :next ?v% . ", 59) + "?v30 :size 100 }", 1, 200);
  expect_work("SELECT * { ?v0 :size 7 " +
                  numbered("OPTIONAL { ?v# :name ?n# } ?v# :next ?v% . ", 100) + "}",
              1, 1000);
  expect_work("SELECT * { VALUES ?s { " + numbered(":item# ", 100'000) + "} ?s :size ?z }",
              item_count, 120'000);
  expect_work("SELECT * { " + numbered("{ :item# :size ?z } UNION ", 999) + "{ :item0 :name ?z } }",
              1000, 2000);
}

INSTANTIATE_TEST_SUITE_P(Layouts, Plans, ::testing::Values(Layout::automatic, Layout::none),
                         [](const auto& each) {
                           return each.param == Layout::none ? "Triples" : "Tables";
                         });

TEST(Stars, WithOptionalColumnsAreOneStage) {
  const Snapshot snapshot = store_of(catalogue()).snapshot();
  const PlanNode scan =
      snapshot.analyze(query_of("SELECT * { ?s a :Item ; :size ?z OPTIONAL { ?s :note ?n } "
                                "OPTIONAL { ?s :name ?m } }"));
  EXPECT_THAT(stage_names(scan), ElementsAre("TableScan"));
  EXPECT_THAT(scan.detail, HasSubstr("OPTIONAL :note ?n"));
  EXPECT_EQ(scan.actual_rows, item_count);

  const PlanNode lookup = snapshot.analyze(
      query_of("SELECT * { :item4000 :size ?z ; :name ?m OPTIONAL { :item4000 :note ?n } }"));
  EXPECT_THAT(stage_names(lookup), ElementsAre("TableLookup"));
  EXPECT_EQ(lookup.actual_rows, 1U);
}

}  // namespace
}  // namespace quadrille::testing
