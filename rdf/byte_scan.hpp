#pragma once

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
  std::size_t position = 0;
  for (; position + sizeof(ByteBlock) <= text.size(); position += sizeof(ByteBlock)) {
    ByteBlock block;
    std::memcpy(&block, text.data() + position, sizeof(block));
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(matches(block));
    if ((halves[0] | halves[1]) != 0) {
      break;
    }
  }
  while (position < text.size() && !matches(static_cast<unsigned char>(text[position]))) {
    ++position;
  }
  return position;
}

}  // namespace quadrille::rdf
