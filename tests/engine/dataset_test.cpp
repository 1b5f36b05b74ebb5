#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class Datasets : public ExampleStoreTest {
 protected:
  Datasets() {
    load(":a :p 0, 1 . :g { :a :p 1, 2 . :a :next :b } :h { :a :p 2, 3 . :b :next :c }");
  }

  [[nodiscard]] std::vector<std::string> values(const std::string& clauses = "") const {
    return rows("SELECT ?o " + clauses + " { :a :p ?o } ORDER BY ?o");
  }
  [[nodiscard]] std::vector<std::string> names(const std::string& clauses = "") const {
    return rows("SELECT ?g " + clauses + " { GRAPH ?g {} } ORDER BY ?g");
  }
};

TEST_F(Datasets, TheDefaultGraphIsAGraphOfItsOwn) {
  EXPECT_THAT(values(), ElementsAre("0", "1"));
  EXPECT_THAT(names(), ElementsAre(":g", ":h"));
}

TEST_F(Datasets, FromMergesGraphsAndHidesTheOthers) {
  EXPECT_THAT(values("FROM :g FROM :h FROM :g FROM :none"), ElementsAre("1", "2", "3"));
  EXPECT_THAT(values("FROM :none"), IsEmpty());
  EXPECT_THAT(values("FROM NAMED :g"), IsEmpty());
  EXPECT_THAT(names("FROM :g"), IsEmpty());
  EXPECT_THAT(names("FROM NAMED :h"), ElementsAre(":h"));
  EXPECT_FALSE(ask("ASK FROM NAMED :h { GRAPH :g { ?s ?p ?o } }"));
  EXPECT_TRUE(ask("ASK FROM :g FROM :h { :a :next+ :c }"));
}

TEST_F(Datasets, TheOptionReplacesTheClauses) {
  options.dataset = Dataset{{example("h")}, {example("g")}};
  options.union_default_graph = true;
  EXPECT_THAT(values("FROM :g"), ElementsAre("2", "3"));
  EXPECT_THAT(names("FROM NAMED :h"), ElementsAre(":g"));
  update("INSERT { :copy :p ?o } WHERE { :a :p ?o }");
  EXPECT_TRUE(are_statements(store.find({.subject = example("copy")}), ":copy :p 2, 3 ."));
}

TEST_F(Datasets, TheUnionDefaultGraphHasEachTripleOnce) {
  options.union_default_graph = true;
  EXPECT_THAT(values(), ElementsAre("0", "1", "2", "3"));
  EXPECT_THAT(rows("SELECT (COUNT(*) AS ?n) { ?s :p ?o }"), ElementsAre("4"));
  EXPECT_THAT(names(), ElementsAre(":g", ":h"));
  EXPECT_THAT(values("FROM :h"), ElementsAre("2", "3"));
  EXPECT_TRUE(ask("ASK { :a :next+ :c }"));
  EXPECT_TRUE(constructs("DESCRIBE :a", ":a :p 0, 1, 2, 3 ; :next :b ."));
}

TEST_F(Datasets, EmptyNamedGraphsExist) {
  update("CREATE GRAPH :created ; CLEAR GRAPH :g ; DELETE WHERE { GRAPH :h { ?s ?p ?o } }");
  load("", {.graph = example("loaded")});
  reopen();
  EXPECT_THAT(names(), ElementsAre(":created", ":g", ":h", ":loaded"));
  EXPECT_EQ(store.info().named_graphs, 4);
  EXPECT_TRUE(ask("ASK { GRAPH :created {} }"));
  EXPECT_FALSE(ask("ASK { GRAPH :none {} }"));
  EXPECT_THAT(rows("SELECT ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }"),
              ElementsAre("0", "0", "0", "0"));
  update("DROP NAMED");
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

}  // namespace
}  // namespace quadrille::testing
