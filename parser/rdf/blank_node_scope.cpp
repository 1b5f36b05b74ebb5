#include "parser/rdf/blank_node_scope.hpp"

#include <random>

namespace quadrille::syntax {

BlankNodeScope::BlankNodeScope() : prefix_("b") {
  constexpr std::string_view digits = "0123456789abcdefghijklmnopqrstuvwxyz";
  constexpr int digit_count = 10;
  std::random_device entropy;
  std::uint64_t bits = std::uniform_int_distribution<std::uint64_t>()(entropy);
  for (int index = 0; index < digit_count; ++index) {
    prefix_ += digits[bits % digits.size()];
    bits /= digits.size();
  }
}

BlankNodeScope BlankNodeScope::generated(std::uint64_t number) const {
  // A label may contain a hyphen but cannot start with one.
  const std::string lead = prefix_.ends_with('-') ? prefix_ : prefix_ + '-';
  return BlankNodeScope(lead + std::to_string(number) + '-');
}

}  // namespace quadrille::syntax
