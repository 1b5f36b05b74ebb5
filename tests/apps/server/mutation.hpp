#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/random.hpp"

namespace quadrille::testing {

/// Copies of a text, each with a few bytes changed, added, removed or repeated, or cut short.
inline std::vector<std::string> mutants_of(std::string_view sample) {
  constexpr std::string_view delimiters = "\r\n \t\"\\%&+,-./:;=[]#0";
  std::vector<std::string> mutants(seed_count(3000), std::string(sample));
  for (std::uint64_t seed = 0; std::string & text : mutants) {
    Random random(seed++);
    for (std::uint64_t changes = 1 + random.below(3); changes > 0; --changes) {
      const std::size_t place = random.below(text.size() + 1);
      const char byte =
          random.one_in(2) ? random.pick(delimiters) : static_cast<char>(random.bits());
      switch (random.below(4)) {
        case 0:
          text.replace(place, random.below(2), 1, byte);
          break;
        case 1:
          text.erase(place, 1 + random.below(4));
          break;
        case 2:
          text.insert(place, text.substr(random.below(text.size() + 1), random.below(16)));
          break;
        default:
          text.resize(place);
      }
    }
  }
  return mutants;
}

}  // namespace quadrille::testing
