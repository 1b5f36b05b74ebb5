#pragma once

#include <string>
#include <string_view>

// Character classes that do not depend on the locale, as those of <cctype> do.
namespace quadrille::rdf {

constexpr bool is_digit(char character) {
  return character >= '0' && character <= '9';
}

constexpr bool is_upper(char character) {
  return character >= 'A' && character <= 'Z';
}

constexpr bool is_lower(char character) {
  return character >= 'a' && character <= 'z';
}

constexpr bool is_letter(char character) {
  return is_upper(character) || is_lower(character);
}

constexpr char to_lower(char character) {
  return is_upper(character) ? static_cast<char>(character - 'A' + 'a') : character;
}

inline std::string to_lower(std::string_view text) {
  std::string lowered(text);
  for (char& character : lowered) {
    character = to_lower(character);
  }
  return lowered;
}

constexpr bool equal_ignoring_case(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) {
    return false;
  }
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (to_lower(left[index]) != to_lower(right[index])) {
      return false;
    }
  }
  return true;
}

}  // namespace quadrille::rdf
