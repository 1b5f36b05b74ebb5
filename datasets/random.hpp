#pragma once

#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>

namespace quadrille::datasets {

/// The integers from `low` to `high`, both included.
struct Range {
  std::int64_t low = 0;
  std::int64_t high = 0;
};

/// A text and how often it is drawn, relative to the others in its list.
struct WeightedText {
  std::string_view text;
  std::int64_t weight = 1;
};

/// Seeded random draws that are the same on every platform, which those of <random> are not. Only
/// integer arithmetic is used. Callers keep to one draw in an expression, since C++ leaves the
/// order of arguments open.
class Random {
 public:
  /// The streams of one seed are independent of each other.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed) + stream)) {}

  /// Uniform over a range of at most 2^32 values.
  std::int64_t uniform(Range range) {
    const auto values = static_cast<std::uint64_t>(range.high - range.low + 1);
    return range.low + static_cast<std::int64_t>(((next() >> 32U) * values) >> 32U);
  }

  bool chance(std::int64_t percent) { return uniform({0, 99}) < percent; }

  /// Close to a normal distribution, cut off outside `range`, which must hold `mean`.
  /// `deviation` is below 2^29.
  std::int64_t bell(std::int64_t mean, std::int64_t deviation, Range range);

  /// From 1 to `most`, which is below 2^32, by Zipf's law: each doubling is as likely as the last.
  std::int64_t zipf(std::int64_t most);

  /// One element, all being equally likely.
  const auto& element(const auto& elements) {
    return elements[uniform({0, std::ssize(elements) - 1})];
  }

  std::string_view weighted(std::span<const WeightedText> choices);

 private:
  // SplitMix64 (Steele, Lea and Flood, 2014).
  static constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }
  std::uint64_t next() { return scramble(state_ += 0x9E3779B97F4A7C15U); }

  std::uint64_t state_;
};

}  // namespace quadrille::datasets
