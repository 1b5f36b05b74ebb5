#include <cstdio>
#include <cstdlib>

#include <gtest/gtest.h>

#include "tests/differential/round.hpp"

// $QUADRILLE_TEST_SCALE multiplies the number of rounds. $QUADRILLE_DIFFERENTIAL_SEED is the seed
// of the first, which is how to repeat a failure.
namespace quadrille::testing {
namespace {

/// Goes on past the usual rounds until each of the stages has given more than so many rows.
void run_rounds(const RoundSize& size, std::uint64_t usual_rounds,
                const std::vector<std::string>& stages, std::uint64_t rows) {
  const char* chosen = std::getenv("QUADRILLE_DIFFERENTIAL_SEED");
  const std::uint64_t first = chosen != nullptr ? std::stoull(chosen) : 1;
  const std::uint64_t rounds = seed_count(usual_rounds);
  Coverage coverage;
  const auto uncovered = [&] {
    std::vector<std::string> names = stages;
    std::erase_if(names, [&](const std::string& name) { return coverage.most_rows[name] > rows; });
    return names;
  };
  for (std::uint64_t seed = first; seed < first + rounds * (uncovered().empty() ? 1 : 5); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(Round(seed, size, coverage).run());
  }
  std::printf("%zu queries generated, %zu compared, %zu with solutions\n", coverage.generated,
              coverage.compared, coverage.with_solutions);
  EXPECT_GT(coverage.compared, coverage.generated / 2);
  EXPECT_GT(coverage.with_solutions, coverage.compared / 3);
  EXPECT_EQ(uncovered(), std::vector<std::string>());
}

TEST(Differential, DeepQueriesOnSmallStores) {
  run_rounds(
      {.most_subjects = 15, .queries = 20, .changes = 6, .most_depth = 3, .budget = 30'000}, 150,
      {"IndexScan",  "IndexJoin",    "TableScan",  "TableLookup", "TripleTerm", "GraphNames",
       "IndexCount", "PathClosure",  "Values",     "Filter",      "Extend",     "Unify",
       "Union",      "OptionalJoin", "ExistsJoin", "HashJoin",    "CrossJoin",  "LateralJoin",
       "Group",      "Sort",         "TopK",       "Distinct",    "Slice"},
      0);
}

TEST(Differential, ShallowQueriesOnStoresOfManyBatches) {
  constexpr std::uint64_t batch_rows = 1024;
  run_rounds(
      {.most_subjects = 3300,
       .least_page_rows = 50,
       .queries = 60,
       .changes = 1,
       .most_depth = 1,
       .budget = 150'000},
      4,
      {"IndexScan", "IndexJoin", "TableScan", "TableLookup", "PathClosure", "Filter", "Extend",
       "Union", "OptionalJoin", "ExistsJoin", "HashJoin", "Group", "Sort", "Distinct"},
      batch_rows);
}

}  // namespace
}  // namespace quadrille::testing
