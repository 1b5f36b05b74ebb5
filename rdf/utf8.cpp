#include "rdf/utf8.hpp"

#include <array>
#include <bit>

#include "rdf/byte_scan.hpp"

namespace quadrille::rdf::utf8 {
namespace {

/// By the size of a sequence, the first code point that needs so many bytes.
constexpr std::array<char32_t, 5> first_of_size = {0, 0, 0x80, 0x800, 0x10000};

std::size_t ascii_prefix_size(std::string_view text) {
  return find_byte(text, [](auto byte) { return byte >= 0x80; });
}

}  // namespace

std::optional<Character> decode(std::string_view text) {
  if (text.empty()) {
    return std::nullopt;
  }
  const auto lead = static_cast<unsigned char>(text.front());
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) {
    return Character{lead, 1};
  }
  if (size == 1 || size > 4 || size > text.size()) {
    return std::nullopt;
  }
  char32_t code_point = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) {
      return std::nullopt;
    }
    code_point = (code_point << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  if (code_point < first_of_size[size] || !is_scalar_value(code_point)) {
    return std::nullopt;
  }
  return Character{code_point, size};
}

void append(std::string& out, char32_t code_point) {
  if (code_point < first_of_size[2]) {
    out += static_cast<char>(code_point);
    return;
  }
  std::size_t size = 4;
  while (code_point < first_of_size[size]) {
    --size;
  }
  std::size_t shift = 6 * (size - 1);
  out += static_cast<char>((0xFF00U >> size) | (code_point >> shift));
  while (shift > 0) {
    shift -= 6;
    out += static_cast<char>(0x80U | ((code_point >> shift) & 0x3FU));
  }
}

bool is_ascii(std::string_view text) {
  return ascii_prefix_size(text) == text.size();
}

std::size_t valid_prefix_size(std::string_view text) {
  std::size_t position = 0;
  while (const auto character = decode(text.substr(position))) {
    position += character->size == 1 ? ascii_prefix_size(text.substr(position)) : character->size;
  }
  return position;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = ascii_prefix_size(text);
  for (const char byte : text.substr(count)) {
    count += is_continuation(byte) ? 0 : 1;
  }
  return count;
}

std::size_t prefix_size(std::string_view text, std::size_t characters) {
  std::size_t position = ascii_prefix_size(text.substr(0, characters));
  for (std::size_t count = position; count < characters && position < text.size(); ++count) {
    ++position;
    while (position < text.size() && is_continuation(text[position])) {
      ++position;
    }
  }
  return position;
}

}  // namespace quadrille::rdf::utf8
