#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace quadrille::rdf {

/// Sixteen bytes that compare at once, on any processor that GCC and Clang vectorise for.
using ByteBlock = unsigned char __attribute__((vector_size(16)));

/// The position of the first byte that matches, or the size of the text. `matches` is called with
/// blocks and with single bytes, so it joins its comparisons with `|` and `&`.
template <typename Predicate>
std::size_t find_byte(std::string_view text, Predicate matches) {
  if (text.size() < sizeof(ByteBlock)) {
    std::size_t position = 0;
    while (position < text.size() && !matches(static_cast<unsigned char>(text[position]))) {
      ++position;
    }
    return position;
  }
  // The last block overlaps the one before it.
  const std::size_t last = text.size() - sizeof(ByteBlock);
  for (std::size_t position = 0;; position = std::min(position + sizeof(ByteBlock), last)) {
    ByteBlock block;
    std::memcpy(&block, text.data() + position, sizeof(block));
    const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(matches(block));
    if ((low | high) != 0) {
      return position + (low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high)) / 8;
    }
    if (position == last) {
      return text.size();
    }
  }
}

}  // namespace quadrille::rdf
