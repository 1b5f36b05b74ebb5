#include "parser/rdf/turtle/tokenizer.hpp"

#include <array>

#include "parser/rdf/names.hpp"
#include "parser/rdf/terminals.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {
namespace {

struct Classification {
  TokenKind kind;
  bool defeats_serd = false;
  bool is_sloppy = false;
};

bool skip_digits(Cursor& cursor) {
  const std::size_t start = cursor.offset();
  cursor.skip_while(rdf::is_digit);
  return cursor.offset() > start;
}

bool is_sign(char character) {
  return character == '+' || character == '-';
}

bool has_exponent_at(const Cursor& cursor, std::size_t ahead) {
  return rdf::to_lower(cursor.peek(ahead)) == 'e' &&
         rdf::is_digit(cursor.peek(ahead + (is_sign(cursor.peek(ahead + 1)) ? 2 : 1)));
}

// INTEGER, DECIMAL or DOUBLE.
Classification read_number(Cursor& cursor) {
  cursor.advance(is_sign(cursor.peek()) ? 1 : 0);
  bool has_digits = skip_digits(cursor);
  if (cursor.peek() == '.' &&
      (rdf::is_digit(cursor.peek(1)) || (has_digits && has_exponent_at(cursor, 1)))) {
    cursor.advance();
    has_digits = skip_digits(cursor) || has_digits;
  }
  if (!has_digits) {
    return {TokenKind::stray};
  }
  if (has_exponent_at(cursor, 0)) {
    cursor.advance(2);
    skip_digits(cursor);
  }
  // Serd drops the datatype of the integer in `1.`, and takes any `e` for an exponent.
  return {TokenKind::number, can_continue_name(cursor.peek())};
}

Classification read_string(Cursor& cursor, std::string& storage) {
  const char quote = cursor.peek();
  if (cursor.peek(1) != quote || cursor.peek(2) != quote) {
    read_short_string(cursor, storage);
    return {TokenKind::short_string};
  }
  const std::size_t content = cursor.offset() + 3;
  read_long_string(cursor, storage);
  // Serd does not see an escape that follows a quote.
  const std::array hazard{quote, '\\'};
  return {TokenKind::long_string,
          cursor.since(content).find(hazard.data(), 0, hazard.size()) != std::string_view::npos};
}

Classification read_blank_node(Cursor& cursor) {
  const std::string_view label = read_blank_node_label(cursor);
  // Serd renames `b1` to `B1` to keep it from the labels that it generates.
  return {TokenKind::blank_node, label.size() > 1 && label[0] == 'B' && rdf::is_digit(label[1])};
}

// Serd looks for keywords before it has read the whole prefix, and stumbles there over a character
// such as `·` that cannot start a name. It also looks for a byte-order mark in whatever it is
// given.
bool prefix_defeats_serd(std::string_view prefix) {
  return prefix.starts_with("true") || prefix.starts_with("false") || !rdf::utf8::is_ascii(prefix);
}

Classification read_name_or_word(Cursor& cursor) {
  const std::string_view name = read_prefix_name(cursor);
  if (cursor.take(":")) {
    read_local_name(cursor);
    return {TokenKind::prefixed_name, prefix_defeats_serd(name)};
  }
  if (name.empty()) {
    const bool is_reifier = cursor.peek() == '~';
    cursor.advance();
    return {is_reifier ? TokenKind::other : TokenKind::stray, true};
  }
  const bool is_known = name == "a" || name == "true" || name == "false";
  return {TokenKind::word, !is_known || can_continue_name(cursor.peek())};
}

Classification read_at_word(Cursor& cursor) {
  const auto [word, direction] = read_language(cursor);
  // Serd would obey a directive that a missing dot has made part of a statement, and it lets a
  // language tag end with a hyphen.
  return {TokenKind::at_word, direction != Direction::none || word == "prefix" || word == "base" ||
                                  cursor.peek() == '-'};
}

Classification take_punctuation(Cursor& cursor, TokenKind kind) {
  cursor.advance();
  return {kind};
}

// Serd predates RDF 1.2, so every bracket of two characters defeats it.
Classification read_rest(Cursor& cursor) {
  if (cursor.peek() == '>' || cursor.peek() == '|') {
    if (cursor.take(">>") || cursor.take("|}")) {
      return {TokenKind::closing, true};
    }
  }
  if (cursor.take("^^")) {
    // Serd allows no space or comment before the datatype.
    return {TokenKind::other, cursor.peek() != '<' && !can_continue_name(cursor.peek())};
  }
  if (rdf::is_digit(cursor.peek()) || is_sign(cursor.peek())) {
    return read_number(cursor);
  }
  return cursor.at_end() ? Classification{TokenKind::end} : read_name_or_word(cursor);
}

Classification read_angle_bracket(Cursor& cursor, std::string& storage, Strictness strictness) {
  if (cursor.take("<<")) {
    return {TokenKind::opening, true};
  }
  if (cursor.take("<= ")) {
    return {TokenKind::stray};
  }
  const bool has_escapes = read_iri_reference(cursor, storage, strictness).data() == storage.data();
  return {.kind = TokenKind::iri, .is_sloppy = has_escapes && strictness == Strictness::lenient};
}

Classification read_classified(Cursor& cursor, std::string& storage, Strictness strictness) {
  switch (cursor.peek()) {
    case '<':
      return read_angle_bracket(cursor, storage, strictness);
    case '"':
    case '\'':
      return read_string(cursor, storage);
    case '_':
      return read_blank_node(cursor);
    case '@':
      return read_at_word(cursor);
    case '.':
      return rdf::is_digit(cursor.peek(1)) ? read_number(cursor)
                                           : take_punctuation(cursor, TokenKind::dot);
    case ';':
    case ',':
      return take_punctuation(cursor, TokenKind::other);
    case '[':
    case '(':
      return take_punctuation(cursor, TokenKind::opening);
    case ']':
    case ')':
      return take_punctuation(cursor, TokenKind::closing);
    case '{':
      return cursor.take("{|") ? Classification{TokenKind::opening, true}
                               : take_punctuation(cursor, TokenKind::open_graph);
    case '}':
      return take_punctuation(cursor, TokenKind::close_graph);
    default:
      return read_rest(cursor);
  }
}

}  // namespace

void skip_turtle_space(Cursor& cursor) {
  while (true) {
    cursor.skip_while(
        [](char byte) { return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'; });
    if (cursor.peek() != '#') {
      return;
    }
    cursor.skip_to_line_end();
  }
}

Token read_token(Cursor& cursor, std::string& storage, Strictness strictness) {
  const std::size_t previous_end = cursor.offset();
  skip_turtle_space(cursor);
  const std::size_t start = cursor.offset();
  const auto [kind, defeats_serd, is_sloppy] = read_classified(cursor, storage, strictness);
  const std::string_view text = cursor.since(start);
  // Serd looks for a language tag or a datatype only right after the closing quote.
  const bool is_detached = start > previous_end && (kind == TokenKind::at_word || text == "^^");
  return {kind, defeats_serd || is_detached, is_sloppy, start, text};
}

}  // namespace quadrille::syntax
