#include "storage/sorting/row_sorter.hpp"

#include <set>

#include <gtest/gtest.h>

#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::storage {
namespace {

TEST(RowSorter, SortsAndRemovesDuplicatesInAnyAmountOfMemory) {
  const testing::ScratchDirectory scratch;
  for (std::uint64_t seed = 0; seed < testing::seed_count(18); ++seed) {
    testing::Random random(seed);
    RowSorter<3> sorter(
        {std::array<std::size_t, 3>{0, 100'000, 1 << 26}[seed % 3], scratch.path()});
    std::set<IdRow<3>> expected;
    const std::array shifts{58 + random.below(6), random.below(64), random.below(64)};
    for (std::uint64_t left = seed == 2 ? 80'000 : random.below(10'000); left > 0; --left) {
      const IdRow<3> row{Id{random.bits() >> shifts[0] << 40U}, Id{random.bits() >> shifts[1]},
                         Id{random.bits() >> shifts[2]}};
      for (std::uint64_t copies = 1 + random.below(2); copies > 0; --copies) {
        sorter.add(row);
      }
      expected.insert(row);
    }
    sorter.sort();
    std::vector<IdRow<3>> sorted;
    sorter.for_each_block(
        [&](auto rows) { sorted.insert(sorted.end(), rows.begin(), rows.end()); });
    ASSERT_TRUE(std::equal(sorted.begin(), sorted.end(), expected.begin(), expected.end()))
        << "seed " << seed;
  }
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

}  // namespace
}  // namespace quadrille::storage
