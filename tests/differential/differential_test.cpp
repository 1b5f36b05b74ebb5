#include <cstdio>
#include <cstdlib>

#include <gtest/gtest.h>

#include "tests/differential/round.hpp"

// QUADRILLE_DIFFERENTIAL_ROUNDS sets how many rounds each test runs, and
// QUADRILLE_DIFFERENTIAL_SEED the seed of the first. To repeat a failure, run one from its seed.
namespace quadrille::testing {
namespace {

std::optional<std::uint64_t> number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::optional(std::stoull(text)) : std::nullopt;
}

/// Nothing if there were too few rounds to expect much of.
std::optional<Coverage> run_rounds(const RoundSize& size, std::uint64_t usual_rounds) {
  const std::uint64_t first = number_in_environment("QUADRILLE_DIFFERENTIAL_SEED").value_or(1);
  const std::uint64_t rounds =
      number_in_environment("QUADRILLE_DIFFERENTIAL_ROUNDS").value_or(usual_rounds);
  Coverage coverage;
  for (std::uint64_t seed = first; seed < first + rounds; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(Round(seed, size, coverage).run());
  }
  std::printf("%zu queries generated, %zu compared, %zu with solutions\n", coverage.generated,
              coverage.compared, coverage.with_solutions);
  if (rounds < usual_rounds) {
    return std::nullopt;
  }
  EXPECT_GT(coverage.compared, coverage.generated / 2);
  EXPECT_GT(coverage.with_solutions, coverage.compared / 3);
  return coverage;
}

TEST(Differential, DeepQueriesOnSmallStores) {
  std::optional<Coverage> coverage = run_rounds(
      {.most_subjects = 15, .queries = 20, .changes = 6, .most_depth = 3, .budget = 30'000}, 100);
  if (!coverage) {
    return;
  }
  for (const char* stage :
       {"IndexScan",  "IndexJoin",    "TableScan",  "TableLookup", "TripleTerm", "GraphNames",
        "IndexCount", "PathClosure",  "Values",     "Filter",      "Extend",     "Unify",
        "Union",      "OptionalJoin", "ExistsJoin", "HashJoin",    "CrossJoin",  "LateralJoin",
        "Group",      "Sort",         "TopK",       "Distinct",    "Slice"}) {
    EXPECT_GT(coverage->most_rows[stage], 0U) << stage;
  }
}

TEST(Differential, ShallowQueriesOnStoresOfManyBatches) {
  std::optional<Coverage> coverage = run_rounds(
      {.most_subjects = 4500, .queries = 60, .changes = 1, .most_depth = 1, .budget = 250'000}, 4);
  if (!coverage) {
    return;
  }
  constexpr std::uint64_t batch_rows = 1024;
  for (const char* stage :
       {"IndexScan", "IndexJoin", "TableScan", "TableLookup", "PathClosure", "Filter", "Extend",
        "Union", "OptionalJoin", "ExistsJoin", "HashJoin", "Group", "Sort", "Distinct"}) {
    EXPECT_GT(coverage->most_rows[stage], batch_rows) << stage;
  }
}

}  // namespace
}  // namespace quadrille::testing
