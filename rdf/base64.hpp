#pragma once

#include <string>
#include <string_view>

namespace quadrille::rdf {

/// The two alphabets of RFC 4648, sections 4 and 5.
inline constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
inline constexpr std::string_view url_safe_base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// With padding.
inline std::string to_base64(std::string_view bytes, std::string_view alphabet) {
  constexpr unsigned digit_bits = 6;
  constexpr unsigned byte_bits = 8;
  std::string digits;
  unsigned bits = 0;
  unsigned bit_count = 0;
  for (const unsigned char byte : bytes) {
    bits = (bits << byte_bits) | byte;
    for (bit_count += byte_bits; bit_count >= digit_bits; bit_count -= digit_bits) {
      digits += alphabet[(bits >> (bit_count - digit_bits)) % alphabet.size()];
    }
  }
  if (bit_count > 0) {
    digits += alphabet[(bits << (digit_bits - bit_count)) % alphabet.size()];
  }
  return digits.append((4 - digits.size() % 4) % 4, '=');
}

}  // namespace quadrille::rdf
