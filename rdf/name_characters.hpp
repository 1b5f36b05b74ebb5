#pragma once

#include <algorithm>
#include <array>
#include <span>

// The characters of names, which Turtle, SPARQL and XSD's regular expressions take from XML 1.0.
namespace quadrille::rdf {

struct CodePointRange {
  char32_t first = 0;
  char32_t last = 0;
};

/// PN_CHARS_U: XML's NameStartChar without the colon.
inline constexpr std::array<CodePointRange, 15> name_start_ranges = {{
    {'A', 'Z'},
    {'_', '_'},
    {'a', 'z'},
    {0xC0, 0xD6},
    {0xD8, 0xF6},
    {0xF8, 0x2FF},
    {0x370, 0x37D},
    {0x37F, 0x1FFF},
    {0x200C, 0x200D},
    {0x2070, 0x218F},
    {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF},
    {0xF900, 0xFDCF},
    {0xFDF0, 0xFFFD},
    {0x10000, 0xEFFFF},
}};

/// What PN_CHARS adds to PN_CHARS_U.
inline constexpr std::array<CodePointRange, 5> name_continuation_ranges = {{
    {'-', '-'},
    {'0', '9'},
    {0xB7, 0xB7},
    {0x300, 0x36F},
    {0x203F, 0x2040},
}};

constexpr bool is_in_ranges(char32_t code_point, std::span<const CodePointRange> ranges) {
  return std::any_of(ranges.begin(), ranges.end(), [&](const CodePointRange& range) {
    return code_point >= range.first && code_point <= range.last;
  });
}

/// PN_CHARS_U.
constexpr bool is_name_start(char32_t code_point) {
  return is_in_ranges(code_point, name_start_ranges);
}

/// PN_CHARS.
constexpr bool is_name_character(char32_t code_point) {
  return is_name_start(code_point) || is_in_ranges(code_point, name_continuation_ranges);
}

}  // namespace quadrille::rdf
