#include "parser/jsonld/json/canonical.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "rdf/xsd/floating_point.hpp"

namespace quadrille::jsonld {
namespace {

/// UTF-16 differs from UTF-8 in putting U+E000 to U+FFFF, which start with these bytes, last.
unsigned utf16_rank(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return byte == 0xEE || byte == 0xEF ? byte + 0x100U : byte;
}

bool has_earlier_key(const Json* left, const Json* right) {
  return std::lexicographical_compare(
      left->key.begin(), left->key.end(), right->key.begin(), right->key.end(),
      [](char first, char second) { return utf16_rank(first) < utf16_rank(second); });
}

void append_canonical_string(std::string& out, std::string_view text) {
  constexpr std::string_view escaped = "\b\t\n\f\r\"\\";
  constexpr std::string_view letters = "btnfr\"\\";
  out += '"';
  for (const char character : text) {
    if (static_cast<unsigned char>(character) >= ' ' && character != '"' && character != '\\') {
      out += character;
    } else if (const std::size_t index = escaped.find(character); index < escaped.size()) {
      out += {'\\', letters[index]};
    } else {
      out += fmt::format("\\u{:04x}", static_cast<int>(character));
    }
  }
  out += '"';
}

/// ECMAScript's Number::toString.
void append_canonical_number(std::string& out, const Json& number) {
  const double value = rdf::xsd::parse_double(number.text).value();
  if (std::isinf(value)) {
    throw error_at(number.place, "invalid JSON literal", "the number is too large for a double");
  }
  std::array<char, 32> buffer{};
  char* end =
      std::to_chars(buffer.begin(), buffer.end(), std::abs(value), std::chars_format::scientific)
          .ptr;
  char* exponent_mark = std::find(buffer.begin(), end, 'e');
  const std::string significand(buffer.begin(), exponent_mark);
  const int exponent = std::stoi(std::string(exponent_mark + 1, end));
  std::string digits = significand;
  std::erase(digits, '.');

  out += value < 0 ? "-" : "";
  if (exponent < -6 || exponent >= 21) {
    out += fmt::format("{}e{:+}", significand, exponent);
  } else if (exponent < 0) {
    out.append("0.").append(-exponent - 1, '0').append(digits);
  } else if (const std::size_t whole = exponent + 1; whole >= digits.size()) {
    out.append(digits).append(whole - digits.size(), '0');
  } else {
    out.append(digits, 0, whole).append(".").append(digits, whole);
  }
}

void append_canonical_value(std::string& out, const Json& value) {
  std::string_view separator;
  if (value.is_object()) {
    out += '{';
    for (const Json* member : sorted_members(value)) {
      out += std::exchange(separator, ",");
      append_canonical_string(out, member->key);
      out += ':';
      append_canonical_value(out, *member);
    }
    out += '}';
  } else if (value.is_array()) {
    out += '[';
    for (const Json& item : value.children) {
      out += std::exchange(separator, ",");
      append_canonical_value(out, item);
    }
    out += ']';
  } else if (value.is_string()) {
    append_canonical_string(out, value.text);
  } else if (value.is_number()) {
    append_canonical_number(out, value);
  } else {
    out += value.text;
  }
}

}  // namespace

std::vector<const Json*> sorted_members(const Json& object) {
  std::vector<const Json*> members;
  members.reserve(object.children.size());
  for (const Json& member : object.children) {
    members.push_back(&member);
  }
  std::sort(members.begin(), members.end(), has_earlier_key);
  return members;
}

void require_unique_keys(const Json& value) {
  if (value.is_object() && value.children.size() > 1) {
    const std::vector<const Json*> members = sorted_members(value);
    const auto repeated = std::adjacent_find(
        members.begin(), members.end(),
        [](const Json* left, const Json* right) { return left->key == right->key; });
    if (repeated != members.end()) {
      const Json& later = *std::max(repeated[0], repeated[1]);
      throw error_at(
          later.place, "repeated key",
          "the object already has " + in_quotes(later.key) + "; several values go into one array");
    }
  }
  for (const Json& child : value.children) {
    require_unique_keys(child);
  }
}

std::string canonical_json(const Json& value) {
  std::string text;
  append_canonical_value(text, value);
  return text;
}

}  // namespace quadrille::jsonld
