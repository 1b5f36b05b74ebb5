#include "datasets/random.hpp"

#include <bit>

namespace quadrille::datasets {

std::int64_t Random::bell(std::int64_t mean, std::int64_t deviation, Range range) {
  // The sum of twelve uniform draws has a standard deviation of one draw's width.
  constexpr int width_bits = 30;
  constexpr std::int64_t half_width = std::int64_t{1} << (width_bits - 1);
  while (true) {
    std::int64_t sum = 0;
    for (int draw = 0; draw < 12; ++draw) {
      sum += uniform({-half_width, half_width - 1});
    }
    const std::int64_t value = mean + ((sum * deviation + half_width) >> width_bits);
    if (range.low <= value && value <= range.high) {
      return value;
    }
  }
}

std::int64_t Random::zipf(std::int64_t most) {
  const auto doublings =
      static_cast<std::int64_t>(std::bit_width(static_cast<std::uint64_t>(most)));
  while (true) {
    const std::int64_t low = std::int64_t{1} << uniform({0, doublings - 1});
    const std::int64_t value = uniform({low, 2 * low - 1});
    // Within a doubling, a value is kept in inverse proportion to its size.
    if (value <= most && uniform({1, value}) <= low) {
      return value;
    }
  }
}

std::string_view Random::weighted(std::span<const WeightedText> choices) {
  std::int64_t total = 0;
  for (const WeightedText& choice : choices) {
    total += choice.weight;
  }
  std::int64_t remaining = uniform({0, total - 1});
  for (const WeightedText& choice : choices) {
    remaining -= choice.weight;
    if (remaining < 0) {
      return choice.text;
    }
  }
  return choices.back().text;
}

}  // namespace quadrille::datasets
