#pragma once

#include <cstdint>
#include <cstdlib>
#include <random>
#include <string>

namespace quadrille::testing {

/// Seeded choices, the same on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t bits() { return engine_(); }
  std::uint64_t below(std::uint64_t limit) { return engine_() % limit; }
  bool one_in(std::uint64_t count) { return below(count) == 0; }
  const auto& pick(const auto& items) { return *std::next(items.begin(), below(items.size())); }

 private:
  std::mt19937_64 engine_;
};

/// The text after a few slips: pieces lost or repeated elsewhere, and stray bytes.
inline std::string mistyped(std::string text, Random& random) {
  for (std::uint64_t slips = 1 + random.below(3); slips > 0 && !text.empty(); --slips) {
    const std::size_t place = random.below(text.size());
    if (random.one_in(3)) {
      text.erase(place, 1 + random.below(8));
    } else if (random.one_in(2)) {
      const std::size_t start = random.below(text.size());
      text.insert(place, text.substr(start, 1 + random.below(12)));
    } else {
      text[place] = static_cast<char>(random.bits());
    }
  }
  return text;
}

/// How many seeds a randomised test tries: `usual`, times $QUADRILLE_TEST_SCALE for a long run.
inline std::uint64_t seed_count(std::uint64_t usual) {
  const char* scale = std::getenv("QUADRILLE_TEST_SCALE");
  return scale != nullptr ? usual * std::strtoull(scale, nullptr, 10) : usual;
}

}  // namespace quadrille::testing
