#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

using QueryForms = ExampleStoreTest;

TEST_F(QueryForms, SelectGivesValuesByNameAndTellsUnboundFromUnselected) {
  load(":a :p 1 .");
  Solutions solutions = store.select("SELECT ?o ?none { ?s :p ?o }", options);
  EXPECT_THAT(solutions.variables(), ElementsAre("o", "none"));
  const Solution row = solutions.next().value();
  EXPECT_EQ(row["o"], Term::literal(1));
  EXPECT_EQ(row.find("none"), std::nullopt);
  EXPECT_THAT([&] { return row["none"]; }, fails_with<RequestError>("?none is unbound"));
  EXPECT_THAT([&] { return row.find("s"); }, fails_with<RequestError>("does not select ?s"));
  EXPECT_FALSE(solutions.next());
  EXPECT_FALSE(solutions.next());
}

TEST_F(QueryForms, AnEmptyStoreAnswersEachForm) {
  EXPECT_THAT(rows("SELECT * { ?s ?p ?o }"), IsEmpty());
  EXPECT_THAT(rows("SELECT * {}"), ElementsAre(""));
  EXPECT_THAT(rows("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"), ElementsAre("0"));
  EXPECT_TRUE(ask("ASK {}"));
  EXPECT_FALSE(ask("ASK { GRAPH ?g {} }"));
  EXPECT_TRUE(constructs("CONSTRUCT { :a :p 1 } {}", ":a :p 1 ."));
  EXPECT_TRUE(constructs("DESCRIBE :a", ""));
}

TEST_F(QueryForms, AskHeedsSolutionModifiers) {
  load(":a :p 1, 2 .");
  EXPECT_TRUE(ask("ASK { :a :p ?o } OFFSET 1"));
  EXPECT_FALSE(ask("ASK { :a :p ?o } OFFSET 2"));
  EXPECT_FALSE(ask("ASK { :a :p ?o } LIMIT 0"));
  EXPECT_FALSE(ask("ASK { ?s :p ?o } GROUP BY ?s HAVING (COUNT(*) > 2)"));
}

TEST_F(QueryForms, TheWrongCallNamesTheRightOne) {
  EXPECT_THAT([&] { return rows("ASK {}"); }, fails_with<RequestError>("ask()"));
  EXPECT_THAT([&] { return ask("DESCRIBE :a"); }, fails_with<RequestError>("construct()"));
  EXPECT_THAT([&] { return store.construct("SELECT * {}"); }, fails_with<RequestError>("select()"));
}

TEST_F(QueryForms, ConstructGivesASetOfValidTriples) {
  load(":a :p 1, 2, :b .");
  EXPECT_TRUE(constructs("CONSTRUCT { ?s a :C . ?o :q ?s . ?s ?o ?none } { ?s :p ?o }",
                         ":a a :C . :b :q :a ."));
  EXPECT_TRUE(
      constructs("CONSTRUCT { [] :of ?s } { ?s :p ?o }", "[] :of :a . [] :of :a . [] :of :a ."));
  EXPECT_TRUE(
      constructs("CONSTRUCT { ?s :q ?o } { ?s :p ?o } ORDER BY DESC(?o) LIMIT 1", ":a :q 2 ."));
}

TEST_F(QueryForms, DescribeFollowsBlankNodesThroughCycles) {
  load(":a :p :b, _:x . _:x :q _:y . _:y :q _:x, 1 . :b :p 2 . :c :p :a . :g { :a :p 3 }");
  const std::string description = ":a :p :b, _:x . _:x :q _:y . _:y :q _:x, 1 .";
  EXPECT_TRUE(constructs("DESCRIBE :a", description));
  EXPECT_TRUE(constructs("DESCRIBE :a ?s { ?s :p :b }", description));
  EXPECT_TRUE(constructs("DESCRIBE * { ?s :p 2 . ?s :p ?o }", ":b :p 2 ."));
  EXPECT_TRUE(constructs("DESCRIBE :b ?s { ?s :none 1 }", ":b :p 2 ."));
  EXPECT_TRUE(constructs("DESCRIBE :a FROM :g", ":a :p 3 ."));
}

TEST_F(QueryForms, ResultsOutliveTheirStoreQueryAndOptions) {
  load(":a :p 'a text that is too long to be kept in an id' .");
  const auto start = [&] {
    QueryOptions local = example_options();
    local.functions.emplace(example("same").value(),
                            [](std::span<const Term> arguments) { return arguments[0]; });
    return std::pair(store.select(std::string("SELECT (:same(?s) AS ?t) { ?s :p ?o }"), local),
                     store.construct(std::string("CONSTRUCT WHERE { ?s :p ?o }"), local));
  };
  auto [solutions, statements] = start();
  update("DROP ALL");
  store = Store::in_memory();
  EXPECT_THAT(rows_of(std::move(solutions)), ElementsAre(":a"));
  EXPECT_TRUE(are_statements(std::move(statements),
                             ":a :p 'a text that is too long to be kept in an id' ."));
  reopen();
  EXPECT_TRUE(holds(""));
}

}  // namespace
}  // namespace quadrille::testing
