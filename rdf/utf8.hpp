#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::rdf::utf8 {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

struct Character {
  char32_t code_point = 0;
  std::size_t size = 0;  ///< In bytes.
};

/// Whether the code point is a character's: in range, and no surrogate.
constexpr bool is_scalar_value(char32_t code_point) {
  return code_point < 0xD800 || (code_point > 0xDFFF && code_point <= 0x10FFFF);
}

/// Whether the byte continues a character.
constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The first character. Nothing when the text is empty or starts with an invalid sequence, which
/// overlong forms and surrogates are.
std::optional<Character> decode(std::string_view text);

/// Appends the encoding of a scalar value.
void append(std::string& out, char32_t code_point);

bool is_ascii(std::string_view text);

/// The size of the longest prefix that is valid UTF-8.
std::size_t valid_prefix_size(std::string_view text);

inline bool is_valid(std::string_view text) {
  return valid_prefix_size(text) == text.size();
}

/// The number of characters in valid text.
std::size_t count_characters(std::string_view text);

/// The size in bytes of the first `characters` characters of valid text, or of all that it has.
std::size_t prefix_size(std::string_view text, std::size_t characters);

}  // namespace quadrille::rdf::utf8
