#include "storage/pages/page.hpp"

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
  const bool counts_up = random.one_in(8);
  for (std::size_t row = 0; row < values.size(); ++row) {
    values[row] =
        counts_up ? Id{bases[0] + row * stride}
                  : Id{random.pick(bases) + random.below(std::uint64_t{1} << spread_bits) * stride};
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

/// Keeps stretches of the values, and adds some like them and some unlike. Returns the outcome.
std::vector<Id> splice_randomly(IdSpan values, Splice& splice, testing::Random& random) {
  const std::vector<Id> strangers = random_column(random);
  const IdSpan newcomers = random.one_in(3) ? strangers : values;
  std::vector<Id> outcome;
  for (RowRange kept; outcome.empty() || kept.end < values.size();) {
    kept.begin = std::min<std::uint64_t>(kept.end + random.below(3), values.size());
    kept.end = kept.begin + random.below(values.size() - kept.begin + 1);
    splice.keep(kept);
    std::ranges::copy(values.subspan(kept.begin, kept.size()), std::back_inserter(outcome));
    for (std::uint64_t left = random.below(3); left > 0; --left) {
      splice.add({&outcome.emplace_back(newcomers[random.below(newcomers.size())]), 1});
    }
  }
  return outcome;
}

TEST(Page, ASpliceOfASpliceComesBackFromItsPatch) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(1000); ++seed) {
    testing::Random random(seed);
    const std::vector<Id> values = random_column(random);
    const Page base(Page::encode(values, 1));
    Splice first(1);
    const std::vector<Id> once = splice_randomly(values, first, random);
    const Page spliced(base.encode(first));
    ASSERT_EQ(spliced.decode(), once) << "seed " << seed;

    Splice second(1);
    const std::vector<Id> twice = splice_randomly(once, second, random);
    ASSERT_EQ(spliced.flatten(second).take_added(), twice) << "seed " << seed;
    const std::string bytes = Patch{PageNumber{7}, base.rows(), second.after(first)}.encode();
    ASSERT_EQ(Patch::base_of(bytes), PageNumber{7});
    ASSERT_EQ(Page(base.encode(Patch::decode(bytes, base).splice)).decode(), twice)
        << "seed " << seed;
  }
}

TEST(Page, APatchThatDoesNotFitItsBaseIsDamage) {
  const std::vector<Id> values{Id{1}, Id{5}, Id{6}, Id{9}};
  Splice splice(1);
  splice.keep({1, 4});
  splice.add(IdSpan(values).first(1));
  const std::string bytes = Patch{PageNumber{7}, values.size(), splice}.encode();
  EXPECT_THROW(Patch::decode(bytes, Page(Page::encode(IdSpan(values).first(3), 1))),
               CorruptionError);
  EXPECT_THROW(Patch::decode(bytes, Page(Page::encode(values, 2))), CorruptionError);
  EXPECT_THROW(Page{bytes}, CorruptionError);
}

TEST(Page, SpendsNothingOnIdsThatCountUp) {
  std::vector<Id> values;
  for (std::uint64_t row = 0; row < 1024; ++row) {
    values.push_back(Id{(std::uint64_t{2} << id_payload_bits) + 5000 + row});
  }
  const Page page(Page::encode(values, 1));
  EXPECT_LT(Page::encode(values, 1).size(), 32);
  EXPECT_EQ(page.column(0).find_unique({10, 20}, values[19]), 19);
  EXPECT_EQ(page.column(0).find_unique({10, 20}, values[9]), 20);
  EXPECT_EQ(page.column(0).find_unique({10, 20}, values[21]), 20);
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
