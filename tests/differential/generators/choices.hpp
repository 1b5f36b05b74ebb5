#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>

namespace quadrille::testing {

/// Random choices that a seed decides, with any compiler and standard library.
class Choices {
 public:
  explicit Choices(std::uint64_t seed) : bits_(seed) {}

  std::size_t below(std::size_t limit) { return bits_() % limit; }
  bool percent(std::size_t chance) { return below(100) < chance; }

  template <typename Item>
  Item among(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  std::string one_of(std::initializer_list<std::string_view> texts) {
    return std::string(among(texts));
  }

 private:
  std::mt19937_64 bits_;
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
