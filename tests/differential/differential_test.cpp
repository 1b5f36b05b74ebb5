#include <cstdio>
#include <cstdlib>

#include <gtest/gtest.h>

#include "tests/differential/round.hpp"

// $QUADRILLE_TEST_SCALE multiplies the number of rounds. $QUADRILLE_DIFFERENTIAL_SEED is the seed
// of the first, which is how to repeat a failure.
namespace quadrille::testing {
namespace {

Coverage run_rounds(const RoundSize& size, std::uint64_t usual_rounds) {
  const char* chosen = std::getenv("QUADRILLE_DIFFERENTIAL_SEED");
  const std::uint64_t first = chosen != nullptr ? std::stoull(chosen) : 1;
  const std::uint64_t rounds = seed_count(usual_rounds);
  Coverage coverage;
  for (std::uint64_t seed = first; seed < first + rounds; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(Round(seed, size, coverage).run());
  }
  std::printf("%zu queries generated, %zu compared, %zu with solutions\n", coverage.generated,
              coverage.compared, coverage.with_solutions);
  EXPECT_GT(coverage.compared, coverage.generated / 2);
  EXPECT_GT(coverage.with_solutions, coverage.compared / 3);
  return coverage;
}

TEST(Differential, DeepQueriesOnSmallStores) {
  Coverage coverage = run_rounds(
      {.most_subjects = 15, .queries = 20, .changes = 6, .most_depth = 3, .budget = 30'000}, 150);
  for (const char* stage :
       {"IndexScan",  "IndexJoin",    "TableScan",  "TableLookup", "TripleTerm", "GraphNames",
        "IndexCount", "PathClosure",  "Values",     "Filter",      "Extend",     "Unify",
        "Union",      "OptionalJoin", "ExistsJoin", "HashJoin",    "CrossJoin",  "LateralJoin",
        "Group",      "Sort",         "TopK",       "Distinct",    "Slice"}) {
    EXPECT_GT(coverage.most_rows[stage], 0U) << stage;
  }
}

TEST(Differential, ShallowQueriesOnStoresOfManyBatches) {
  Coverage coverage = run_rounds({.most_subjects = 3300,
                                  .least_page_rows = 50,
                                  .queries = 60,
                                  .changes = 1,
                                  .most_depth = 1,
                                  .budget = 150'000},
                                 4);
  constexpr std::uint64_t batch_rows = 1024;
  for (const char* stage :
       {"IndexScan", "IndexJoin", "TableScan", "TableLookup", "PathClosure", "Filter", "Extend",
        "Union", "OptionalJoin", "ExistsJoin", "HashJoin", "Group", "Sort", "Distinct"}) {
    EXPECT_GT(coverage.most_rows[stage], batch_rows) << stage;
  }
}

}  // namespace
}  // namespace quadrille::testing
