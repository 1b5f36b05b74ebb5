#include "storage/page.hpp"

#include <gtest/gtest.h>

#include "quadrille/error.hpp"
#include "tests/support/random.hpp"

namespace quadrille::storage {
namespace {

/// Values from a few families, of any spread and stride.
std::vector<Id> random_column(testing::Random& random) {
  std::vector<std::uint64_t> bases(1 + random.below(random.one_in(4) ? 100 : 3));
  for (std::uint64_t& base : bases) {
    base = random.one_in(5) ? 0 : random.bits() >> random.below(8);
  }
  const std::uint64_t spread_bits = random.below(64);
  const std::uint64_t stride = random.one_in(2) ? 1 : 1 + random.below(100'000);
  std::vector<Id> values(1 + random.below(300));
  for (Id& value : values) {
    value = Id{random.pick(bases) + random.below(std::uint64_t{1} << spread_bits) * stride};
  }
  return values;
}

TEST(Page, GivesBackAnyColumn) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(2000); ++seed) {
    testing::Random random(seed);
    const std::vector<Id> values = random_column(random);
    const Page page(Page::encode(values, 1));
    ASSERT_EQ(page.decode(), values) << "seed " << seed;
    const std::size_t row = random.below(values.size());
    ASSERT_EQ(page.column(0).at(row), values[row]) << "seed " << seed;
    std::vector<Id> stretch(random.below(values.size() - row + 1));
    page.column(0).decode(row, stretch);
    ASSERT_TRUE(std::ranges::equal(stretch, IdSpan(values).subspan(row, stretch.size())))
        << "seed " << seed;
  }
}

TEST(Page, FindsRangesAsABinarySearchDoes) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(1000); ++seed) {
    testing::Random random(seed);
    std::vector<Id> values = random_column(random);
    std::sort(values.begin(), values.end());
    const Page page(Page::encode(values, 1));
    for (int probe = 0; probe < 20; ++probe) {
      const Id key{bits_of(random.pick(values)) + random.below(3) - 1};
      const auto [begin, end] = std::equal_range(values.begin(), values.end(), key);
      const RowRange found = page.equal_range({&key, 1});
      ASSERT_EQ(found.begin, begin - values.begin()) << "seed " << seed;
      ASSERT_EQ(found.end, end - values.begin()) << "seed " << seed;
    }
  }
}

TEST(Page, SpendsFewBitsOnEmptyCellsFamiliesAndStrides) {
  std::vector<Id> values;
  for (std::uint64_t row = 0; row < 1024; ++row) {
    const std::uint64_t family = (row % 3) << id_ordinal_bits | std::uint64_t{2} << id_payload_bits;
    values.push_back(row % 4 == 0 ? no_id : Id{family + (row % 256 + 1) * 86'400'000});
  }
  // Two bits for the frame and eight for the offset, and a header.
  EXPECT_LT(Page::encode(values, 1).size(), 1024 * 10 / 8 + 64);
}

TEST(Page, DamagedBytesAreRefusedOrStayInBounds) {
  int refusals = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(2000); ++seed) {
    testing::Random random(seed);
    std::string bytes = Page::encode(random_column(random), 1);
    bytes[random.below(std::min<std::size_t>(bytes.size(), 16))] = static_cast<char>(random.bits());
    bytes.resize(bytes.size() - random.below(2));
    try {
      const Page page(bytes);
      EXPECT_EQ(page.decode().size(), page.rows() * page.width());
    } catch (const CorruptionError&) {
      ++refusals;
    }
  }
  EXPECT_GT(refusals, 0);
}

}  // namespace
}  // namespace quadrille::storage
