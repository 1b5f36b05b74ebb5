#include <thread>

#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

Store store_for_limits() {
  return store_of(numbered(":n# :next :n% ; :size # ; :name 'name #' .\n", 20'000) +
                  numbered(":hub :p# 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 .\n", 15) + ":long :text '" +
                  numbered("ab", 20'000) + "' .");
}

const std::string product = " ?a :size ?x . ?b :size ?y . ?c :size ?z . ?d :name ?w ";

/// Each would run for hours.
std::vector<std::string> endless_queries() {
  return {
      "SELECT * {" + product + "}",
      "SELECT * {" + product + "FILTER(?x + ?y + ?z < STRLEN(?w) - 100) }",
      "SELECT * {" + product + "} OFFSET 1000000000000000",
      "SELECT * {" + product + "} ORDER BY ?w DESC(?x + ?y) LIMIT 5",
      "SELECT DISTINCT ?x {" + product + "FILTER(?x + ?y + ?z < STRLEN(?w)) }",
      "SELECT ?x (SUM(?y * ?z * STRLEN(?w)) AS ?sum) {" + product + "} GROUP BY ?x",
      "SELECT (COUNT(*) AS ?n) { OPTIONAL {" + product + "} }",
      "SELECT * { FILTER NOT EXISTS {" + product + "FILTER(?x + ?y + ?z < STRLEN(?w) - 100) } }",
      "SELECT (COUNT(RAND()) AS ?n) { " + numbered(":hub :p# ?v# . ", 15) + "}",
      "SELECT (COUNT(*) AS ?n) { ?a ((:next|^:next)*/:next*)+ ?b }",
      ("SELECT * { :long :text ?t . ?a :name ?v . ?b :name ?w "
       "FILTER(REGEX(CONCAT(?t, ?v, ?w), '(a|b)*a(a|b){12}c')) }"),
      "SELECT (REPLACE('" + std::string(1'000'000, 'a') + "', 'a.*b|a', 'c') AS ?text) {}",
  };
}

void read_to_the_end(const Store& store, const std::string& query, const QueryOptions& options) {
  for (Solutions solutions = store.select(query_of(query), options); solutions.next();) {
  }
}

TEST(Stopping, ATimeoutEndsEveryKindOfQuery) {
  const Store store = store_for_limits();
  for (const std::string& query : endless_queries()) {
    EXPECT_THROW(read_to_the_end(store, query, {.timeout = std::chrono::milliseconds(30)}),
                 CancelledError)
        << query;
  }
}

TEST(Stopping, AnotherThreadEndsEveryKindOfQuery) {
  const Store store = store_for_limits();
  for (const std::string& query : endless_queries()) {
    std::stop_source source;
    const std::jthread stopper([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(30));
      source.request_stop();
    });
    EXPECT_THROW(read_to_the_end(store, query, {.stop = source.get_token()}), CancelledError)
        << query;
  }
}

TEST(Stopping, PlanningStopsToo) {
  const Snapshot snapshot = store_for_limits().snapshot();
  const Query query = query_of("ASK { " + numbered("?v# :next ?v% . ", 20'000) + "}");
  std::stop_source source;
  source.request_stop();
  EXPECT_THROW((void)snapshot.explain(query, {.stop = source.get_token()}), CancelledError);
  EXPECT_THROW((void)snapshot.explain(query, {.timeout = std::chrono::milliseconds(1)}),
               CancelledError);
}

TEST(MemoryBudget, EndsEveryKindOfQueryThatHoldsTooMuch) {
  const Store store = store_for_limits();
  for (const std::string& query : std::vector<std::string>{
           "SELECT * {" + product + "} ORDER BY ?w",
           "SELECT DISTINCT * {" + product + "}",
           "SELECT (COUNT(*) AS ?n) {" + product + "} GROUP BY ?a ?b ?c ?d",
           "SELECT (COUNT(DISTINCT *) AS ?n) {" + product + "}",
           "SELECT (GROUP_CONCAT(?w) AS ?all) {" + product + "}",
           "SELECT (CONCAT(STR(?a), STR(?b), STR(?c), ?w) AS ?new) {" + product + "}",
           ("SELECT * { { SELECT * {" + product)
               .append("} OFFSET 1 } { SELECT * {" + product + "} OFFSET 2 } }"),
           "SELECT * { :n0 :next* ?x }",
       }) {
    EXPECT_THROW(read_to_the_end(store, query, {.memory = 256 << 10, .disk = 1 << 20}), LimitError)
        << query;
  }
}

TEST(MemoryBudget, IsSharedByTheQueriesInProgress) {
  const Store store = store_of(numbered(":n# :size # .\n", 2000), {.memory = 8 << 20});
  const Query query = query_of("SELECT (CONCAT('" + std::string(1000, 'a') +
                               "', STR(?size)) AS ?long) { ?n :size ?size }");
  std::vector<Solutions> unfinished;
  const auto start_another = [&] {
    Solutions solutions = store.select(query);
    for (int row = 0; row < 2000; ++row) {
      solutions.next();
    }
    unfinished.push_back(std::move(solutions));
  };
  start_another();
  start_another();
  EXPECT_THAT(start_another,
              ::testing::ThrowsMessage<LimitError>(::testing::HasSubstr("in progress")));
  unfinished.pop_back();
  EXPECT_NO_THROW(start_another());
}

TEST(MemoryBudget, IsNotSpentOnSolutionsThatStreamPast) {
  const Store store = store_for_limits();
  const QueryOptions options{.memory = 1 << 20};
  const std::string pairs = "{ VALUES ?x { " + numbered("# ", 100) + "} ?b :size ?y }";
  EXPECT_THAT(rows_of(store, "SELECT (COUNT(*) AS ?n) " + pairs, options),
              ::testing::ElementsAre("2000000"));
  EXPECT_THAT(rows_of(store, "SELECT ?x ?y " + pairs + " ORDER BY DESC(?x + ?y) LIMIT 1", options),
              ::testing::ElementsAre("99 19999"));
}

}  // namespace
}  // namespace quadrille::testing
