#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/random.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

/// Things with values of many kinds, of which some repeat and some are missing.
Store store_for_spilling(unsigned threads) {
  Random random(1);
  const auto number = [&](std::uint64_t limit) { return std::to_string(random.below(limit)); };
  std::string text;
  for (int thing = 0; thing < 40'000 * static_cast<int>(threads); ++thing) {
    text += ":t" + std::to_string(thing) + " :size " + number(30'000UL * threads) +
            " ; :name 'name " + number(50'000UL * threads) + "' ; :other :t" + number(40'000);
    const std::array odd{number(99) + ".5", number(99) + "e0", "'" + number(99) + "'@en",
                         ":x" + number(99), "0" + number(99)};
    text += random.one_in(5) ? " .\n" : " ; :odd " + odd.at(random.below(odd.size())) + " .\n";
  }
  return store_of(text, {.threads = threads});
}

std::vector<std::vector<std::optional<Term>>> rows_in_order(const Store& store,
                                                            const std::string& query,
                                                            const QueryOptions& options) {
  std::vector<std::vector<std::optional<Term>>> rows;
  for (const Solution& solution : store.select(query_of(query), options)) {
    rows.push_back(solution.values());
  }
  return rows;
}

class Spilling : public ::testing::TestWithParam<unsigned> {
 protected:
  void expect_to_spill(const std::string& query) const {
    EXPECT_THROW(rows_of(store, query, {.memory = little_memory, .disk = 0}), LimitError) << query;
  }

  void expect_same_order(const std::string& query) const {
    expect_to_spill(query);
    EXPECT_TRUE(rows_in_order(store, query, {.memory = little_memory}) ==
                rows_in_order(store, query, {}))
        << query;
  }

  void expect_same_rows(const std::string& query) const {
    expect_to_spill(query);
    EXPECT_TRUE(rows_of(store, query, {.memory = little_memory}) == rows_of(store, query)) << query;
  }

  const std::uint64_t little_memory = std::uint64_t{GetParam()} << 20U;
  const std::string things =
      " { ?t :size ?size ; :name ?name ; :other ?other OPTIONAL { ?t :odd ?odd } } ";
  Store store = store_for_spilling(GetParam());
};

TEST_P(Spilling, ASortGivesTheOrderThatItGivesInMemory) {
  for (const std::string order : {"?size", "DESC(?name) ?size", "?odd DESC(?other)", "UCASE(?name)",
                                  "DESC(?size / 7) ?odd", "?name OFFSET 30000 LIMIT 5000"}) {
    expect_same_order("SELECT *" + things + "ORDER BY " + order);
  }
}

TEST_P(Spilling, DistinctGivesEachSolutionOnceAndKeepsTheOrder) {
  expect_same_rows("SELECT DISTINCT ?size ?odd" + things);
  expect_same_rows("SELECT DISTINCT ?name" + things);
  expect_same_order("SELECT DISTINCT ?name ?odd" + things + "ORDER BY DESC(?size) ?t");
}

TEST_P(Spilling, GroupsHaveTheAggregatesThatTheyHaveInMemory) {
  expect_same_rows(
      "SELECT ?name (COUNT(*) AS ?n) (AVG(?size) AS ?mean) (MAX(?other) AS ?last) "
      "(COUNT(DISTINCT ?odd) AS ?kinds)" +
      things + "GROUP BY ?name");
  expect_same_rows("SELECT ?odd (SUM(DISTINCT ?size) AS ?sum)" + things + "GROUP BY ?odd");
  expect_same_rows("SELECT (COUNT(DISTINCT *) AS ?n) (COUNT(DISTINCT ?name) AS ?names)" + things);
}

TEST_P(Spilling, AConstructedGraphHasEachTripleOnce) {
  const Query query = query_of("CONSTRUCT { ?other :sized ?size ; a :Other }" + things);
  const auto lines = [&](const QueryOptions& options) {
    std::vector<std::string> all;
    for (const Quad& quad : store.construct(query, options)) {
      all.push_back(quad.subject.value() + ' ' + quad.object.value());
    }
    std::ranges::sort(all);
    return all;
  };
  EXPECT_THROW(lines({.memory = little_memory, .disk = 0}), LimitError);
  EXPECT_TRUE(lines({.memory = little_memory}) == lines({}));
}

TEST_P(Spilling, AJoinTooLargeToHashIsMadeByLookUps) {
  const std::string query =
      "SELECT (SUM(?a - ?b) AS ?sum) { ?t :size ?a ; :other ?u . ?u :size ?b ; :name ?name }";
  EXPECT_EQ(rows_of(store, query, {.memory = little_memory / 4, .disk = 0}), rows_of(store, query));
}

INSTANTIATE_TEST_SUITE_P(Threads, Spilling, ::testing::Values(1, 2));

}  // namespace
}  // namespace quadrille::testing
