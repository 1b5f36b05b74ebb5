#pragma once

#include <cstdint>
#include <cstdlib>
#include <random>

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

/// How many seeds a randomised test tries: `usual`, times $QUADRILLE_TEST_SCALE for a long run.
inline std::uint64_t seed_count(std::uint64_t usual) {
  const char* scale = std::getenv("QUADRILLE_TEST_SCALE");
  return scale != nullptr ? usual * std::strtoull(scale, nullptr, 10) : usual;
}

}  // namespace quadrille::testing
