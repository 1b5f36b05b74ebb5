#pragma once

// The case of ASCII letters, whatever the locale.

#include <string>
#include <string_view>

namespace quadrille::notation {

constexpr char lower_letter(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    byte = lower_letter(byte);
  }
  return lower;
}

}  // namespace quadrille::notation
