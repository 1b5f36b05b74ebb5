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

constexpr char to_upper(char character) {
  return is_lower(character) ? static_cast<char>(character - 'a' + 'A') : character;
}

/// Removes the digits that a text starts with, and returns them.
constexpr std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) {
    ++count;
  }
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// Removes `prefix` if the text starts with it, and tells whether it did.
constexpr bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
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
