#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

class MatchingSubgraph : public ExampleStoreTest {
 protected:
  [[nodiscard]] Quads subgraph(const std::string& query) const {
    return store.snapshot().matching_subgraph(Query(query, options.parse), options);
  }
  [[nodiscard]] ::testing::AssertionResult rests_on(const std::string& query,
                                                    std::string_view trig) const {
    return are_statements(subgraph(query), trig);
  }
  [[nodiscard]] std::ptrdiff_t size_of(const std::string& query) const {
    return std::ranges::distance(subgraph(query));
  }
};

TEST_F(MatchingSubgraph, OfAPlainPatternIsWhatItMatched) {
  load(":a :p 1, 5 ; :q :b . :b :r 2 ; :s 3 . :c :p 7 . :g { :a :p 9 ; :t <<( :a :p 9 )>> }");
  EXPECT_TRUE(rests_on("SELECT ?s { ?s :p ?n ; :q/(:r|:t) [] FILTER (?n > 2) }",
                       ":a :p 5 ; :q :b . :b :r 2 ."));
  EXPECT_TRUE(rests_on("SELECT ?g { GRAPH ?g { ?s :t <<( ?s ?p ?o )>> } }",
                       ":g { :a :t <<( :a :p 9 )>> }"));
  EXPECT_TRUE(rests_on("SELECT * FROM :g FROM :h { ?s :p ?o }", ":g { :a :p 9 }"));
  options.parameters["s"] = example("c");
  EXPECT_TRUE(rests_on("SELECT * { ?s :p ?o }", ":c :p 7 ."));
}

TEST_F(MatchingSubgraph, KeepsAWitnessOnlyWhereASolutionWouldComeBack) {
  load(":a :knows :b . :b :knows :c . :c :knows :d . :d :knows :e . :b :busy 1 . :z :busy 1 .");
  // Without the witness, the two ends would join again through :b.
  EXPECT_TRUE(rests_on(
      "SELECT * { { ?x :knows :b } UNION { :b :knows ?x } UNION "
      "{ ?x :knows ?y . ?y :knows ?z FILTER NOT EXISTS { ?y :busy [] } FILTER (?x = :a) } }",
      ":a :knows :b . :b :knows :c ; :busy 1 ."));
  EXPECT_TRUE(rests_on("SELECT * { ?x :knows :c MINUS { ?x :busy [] } }", ""));
  EXPECT_TRUE(rests_on("ASK { FILTER NOT EXISTS { :b :busy [] } }", ":b :busy 1 ."));
}

TEST_F(MatchingSubgraph, DropsWhatNoAnswerShows) {
  load(":a :n 1 ; :tag 'x' . :b :n 2 ; :tag 'y' . :c :n 3 . :a :to :b . :b :to :c, :d .");
  EXPECT_TRUE(rests_on("SELECT ?s { ?s :n 1 OPTIONAL { ?s :tag ?t } }", ":a :n 1 ."));
  EXPECT_TRUE(rests_on("SELECT (MAX(?n) AS ?m) { ?s :n ?n }", ":c :n 3 ."));
  EXPECT_TRUE(
      rests_on("SELECT ?s { ?s :n ?n } ORDER BY DESC(?n) OFFSET 1 LIMIT 1", ":c :n 3 . :b :n 2 ."));
  EXPECT_TRUE(rests_on("SELECT ?t { { SELECT ?s { ?s :n ?n } ORDER BY ?n LIMIT 1 } ?s :tag ?t }",
                       ":a :n 1 ; :tag 'x' ."));
  EXPECT_TRUE(rests_on("ASK { :a :to+ :c }", ":a :to :b . :b :to :c ."));
  EXPECT_EQ(size_of("CONSTRUCT { :x :has ?p } { ?s ?p ?o }"), 3);
  EXPECT_EQ(size_of("CONSTRUCT { [] :has ?p } { ?s ?p ?o }"), 8);
}

TEST_F(MatchingSubgraph, OfADescribeHasTheDescriptions) {
  load(":a :p [ :q 1 ] . :list :has :a, :none . :b :p 2 .");
  EXPECT_TRUE(rests_on("DESCRIBE ?x { :list :has ?x }", ":list :has :a . :a :p [ :q 1 ] ."));
  EXPECT_TRUE(rests_on("DESCRIBE :b", ":b :p 2 ."));
  EXPECT_TRUE(rests_on("DESCRIBE ?x { ?x :p [] } ORDER BY DESC(?x) LIMIT 1", ":b :p 2 ."));
}

TEST_F(MatchingSubgraph, KeepsTheInputOfAChoice) {
  load(":a :n 1, 2 . :b :m 3 .");
  EXPECT_TRUE(rests_on("SELECT (SAMPLE(?n) AS ?one) { ?s :n ?n }", ":a :n 1, 2 ."));
  EXPECT_TRUE(
      rests_on("SELECT (GROUP_CONCAT(?n) AS ?all) { ?s ?p ?n } GROUP BY ?s ORDER BY ?s LIMIT 1",
               ":a :n 1, 2 ."));
  EXPECT_TRUE(rests_on("SELECT (SAMPLE(?n) AS ?one) { ?s ?p ?n } GROUP BY ?s ORDER BY ?one LIMIT 1",
                       ":a :n 1, 2 . :b :m 3 ."));
  EXPECT_EQ(size_of("SELECT * { { SELECT ?n { ?s :n ?n } LIMIT 1 } }"), 1);
}

TEST_F(MatchingSubgraph, StaysSmallOnALargeStoreAndWholeForALargeAnswer) {
  constexpr int subjects = 30'000;
  std::string trig;
  for (int number = 0; number < subjects; ++number) {
    trig += ":s" + std::to_string(number) + " a :T ; :n " + std::to_string(number) + " .\n";
  }
  load(trig);
  EXPECT_EQ(size_of("SELECT * { ?s a :T ; :n ?n }"), 2 * subjects);
  EXPECT_EQ(size_of("ASK { ?s ?p ?o OPTIONAL { ?s :n ?n } }"), 1);
  EXPECT_EQ(size_of("SELECT DISTINCT ?p { ?s ?p ?o }"), 2);
  EXPECT_EQ(size_of("SELECT * { ?s :n ?n FILTER NOT EXISTS { ?s a :U } } ORDER BY ?n LIMIT 7"), 7);
  EXPECT_TRUE(rests_on("SELECT (MIN(?n) AS ?m) { ?s :n ?n }", ":s0 :n 0 ."));
  options.memory = 100'000;
  EXPECT_THROW(std::ignore = subgraph("SELECT * { ?s ?p ?o }"), LimitError);
}

TEST_F(MatchingSubgraph, IsRefusedByNameWhereThereIsNone) {
  load(":g { :a :p 1 } :empty {}");
  EXPECT_TRUE(rests_on("SELECT * { GRAPH ?g { ?s :p+ ?o } }", ":g { :a :p 1 }"));
  const std::vector<std::pair<std::string, std::string>> cases{
      {"ASK { FILTER EXISTS { FILTER (1 + RAND() > 0) } }", "RAND"},
      {"SELECT (NOW() AS ?now) {}", "NOW"},
      {"SELECT (BNODE() AS ?node) {}", "BNODE"},
      {"ASK { SERVICE SILENT <urn:example:endpoint> {} }", "SERVICE"},
      {"SELECT * { GRAPH ?g {} }", "the empty graph <http://example.org/empty>"},
  };
  for (const auto& refusal : cases) {
    EXPECT_THAT([&] { return subgraph(refusal.first); }, fails_with<RequestError>(refusal.second));
  }
}

}  // namespace
}  // namespace quadrille::testing
