#include "parser/rdf/names.hpp"

#include <array>

#include "rdf/ascii.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {
namespace {

constexpr unsigned char first_non_ascii_byte = 0x80;

constexpr std::array<bool, 256> ascii_name_characters = [] {
  std::array<bool, 256> table{};
  for (char32_t character = 0; character < first_non_ascii_byte; ++character) {
    table[character] = rdf::is_name_character(character);
  }
  return table;
}();

bool is_ascii_name_character(char byte) {
  return ascii_name_characters[static_cast<unsigned char>(byte)];
}

bool is_non_ascii(char byte) {
  return static_cast<unsigned char>(byte) >= first_non_ascii_byte;
}

bool is_hexadecimal_digit(char character) {
  return rdf::is_digit(character) ||
         (rdf::to_lower(character) >= 'a' && rdf::to_lower(character) <= 'f');
}

// Each of these gives the size in bytes of a match at the cursor, or 0.

std::size_t match_non_ascii(const Cursor& cursor, bool (*is_allowed)(char32_t)) {
  if (!is_non_ascii(cursor.peek())) {
    return 0;
  }
  const auto character = rdf::utf8::decode(cursor.rest());
  return character && is_allowed(character->code_point) ? character->size : 0;
}

// PN_CHARS_BASE.
std::size_t match_name_letter(const Cursor& cursor) {
  return rdf::is_letter(cursor.peek()) ? 1 : match_non_ascii(cursor, rdf::is_name_start);
}

// PN_CHARS_U or a digit.
std::size_t match_label_start(const Cursor& cursor) {
  return cursor.peek() == '_' || rdf::is_digit(cursor.peek()) ? 1 : match_name_letter(cursor);
}

// A colon or PLX, which only local names may have.
std::size_t match_local_part(const Cursor& cursor) {
  constexpr std::string_view escapable = "_~.-!$&'()*+,;=/?#@%";
  switch (cursor.peek()) {
    case ':':
      return 1;
    case '%':
      return is_hexadecimal_digit(cursor.peek(1)) && is_hexadecimal_digit(cursor.peek(2)) ? 3 : 0;
    case '\\':
      return escapable.find(cursor.peek(1)) != std::string_view::npos ? 2 : 0;
    default:
      return 0;
  }
}

std::size_t match_nothing(const Cursor& /*cursor*/) {
  return 0;
}

// A first part of `first_size` bytes, then PN_CHARS, inner dots and what `match_extra` allows.
template <auto match_extra>
std::string_view read_name(Cursor& cursor, std::size_t first_size) {
  const std::size_t start = cursor.offset();
  std::size_t end = start;
  for (std::size_t size = first_size; size > 0;) {
    cursor.advance(size);
    cursor.skip_while([](char byte) { return is_ascii_name_character(byte); });
    end = cursor.offset();
    cursor.skip_while([](char byte) { return byte == '.'; });
    size = is_ascii_name_character(cursor.peek())
               ? 1
               : match_non_ascii(cursor, rdf::is_name_character) + match_extra(cursor);
  }
  cursor.move_to(end);
  return cursor.since(start);
}

}  // namespace

std::string_view read_blank_node_label(Cursor& cursor) {
  cursor.advance();
  if (!cursor.take(":")) {
    cursor.fail_expecting("':' after the '_' of a blank node");
  }
  const std::string_view label = read_name<match_nothing>(cursor, match_label_start(cursor));
  if (label.empty()) {
    cursor.fail_expecting("a blank node's label");
  }
  return label;
}

std::string_view read_prefix_name(Cursor& cursor) {
  return read_name<match_nothing>(cursor, match_name_letter(cursor));
}

std::string_view read_local_name(Cursor& cursor) {
  return read_name<match_local_part>(cursor, match_label_start(cursor) + match_local_part(cursor));
}

bool can_continue_name(char byte) {
  return is_ascii_name_character(byte) || is_non_ascii(byte) ||
         std::string_view(".:%+\\").find(byte) != std::string_view::npos;
}

}  // namespace quadrille::syntax
