#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "tests/support/random.hpp"

namespace quadrille::testing {

/// The choices that generators of text make.
class Choices : public Random {
 public:
  using Random::Random;

  bool percent(std::size_t chance) { return below(100) < chance; }

  template <typename Item>
  Item among(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  std::string one_of(std::initializer_list<std::string_view> texts) {
    return std::string(among(texts));
  }
};

/// Joins texts. Unlike the operands of `+`, those of a braced list are evaluated in order.
inline std::string text_of(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) {
    text += part;
  }
  return text;
}

}  // namespace quadrille::testing
