#include "parser/rdf/terminals.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "parser/text/text_error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

bool at_numeric_escape(const Cursor& cursor) {
  return cursor.peek(1) == 'u' || cursor.peek(1) == 'U';
}

// UCHAR.
void append_numeric_escape(Cursor& cursor, std::string& out) {
  const bool is_short = cursor.peek(1) == 'u';
  const std::size_t digit_count = is_short ? 4 : 8;
  const std::string_view digits = cursor.rest().substr(2, digit_count);
  std::uint32_t code_point = 0;
  const char* end = std::from_chars(digits.begin(), digits.end(), code_point, 16).ptr;
  if (static_cast<std::size_t>(end - digits.data()) != digit_count) {
    cursor.fail(is_short ? "\\u must be followed by four hexadecimal digits"
                         : "\\U must be followed by eight hexadecimal digits");
  }
  if (!rdf::utf8::is_scalar_value(code_point)) {
    cursor.fail(
        "the escape is for a surrogate or lies beyond Unicode; write a character above "
        "U+FFFF as \\U and eight digits");
  }
  rdf::utf8::append(out, code_point);
  cursor.advance(2 + digit_count);
}

// ECHAR or UCHAR.
void append_string_escape(Cursor& cursor, std::string& out) {
  constexpr std::string_view letters = "tbnrf\"'\\";
  constexpr std::string_view meanings = "\t\b\n\r\f\"'\\";
  if (at_numeric_escape(cursor)) {
    append_numeric_escape(cursor, out);
    return;
  }
  const std::size_t index = letters.find(cursor.peek(1));
  if (index == std::string_view::npos) {
    cursor.fail(R"(unknown escape in a string; write a backslash as \\)");
  }
  out += meanings[index];
  cursor.advance(2);
}

void append_iri_escape(Cursor& cursor, std::string& out) {
  const std::size_t start = cursor.offset();
  if (!at_numeric_escape(cursor)) {
    cursor.fail(R"(an IRI allows no escapes but \u and \U; write a backslash as %5C)");
  }
  append_numeric_escape(cursor, out);
  if (rdf::find_forbidden_in_iri({&out.back(), 1}) == 0) {
    throw TextError(start, "the escape is for a character that an IRI cannot contain");
  }
}

// A `<` after a blank starts the next term, and so shows that the IRI was never closed.
bool at_sloppy_iri_end(const Cursor& cursor) {
  return cursor.at_line_end() || cursor.peek() == '>' || cursor.rest().starts_with(" <") ||
         cursor.rest().starts_with("\t<");
}

void append_mended_character(Cursor& cursor, std::string& out) {
  std::string character(1, cursor.peek());
  const std::size_t digit_count = cursor.peek(1) == 'u' ? 4 : 8;
  const std::string_view digits =
      cursor.rest().substr(std::min<std::size_t>(2, cursor.rest().size()), digit_count);
  if (cursor.peek() == '\\' && at_numeric_escape(cursor) && digits.size() == digit_count &&
      digits.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos) {
    character.clear();
    append_numeric_escape(cursor, character);
  } else {
    cursor.advance();
  }
  if (rdf::find_forbidden_in_iri(character) == 0) {
    rdf::append_percent_encoded(out, character);
  } else {
    out += character;
  }
}

// Reads as far as `skip_plain` goes between escapes. Only text with an escape is copied.
template <typename SkipPlain, typename AppendEscape>
std::string_view read_escaped_text(Cursor& cursor, std::string& storage, SkipPlain skip_plain,
                                   AppendEscape append_escape) {
  std::size_t start = cursor.offset();
  skip_plain();
  if (cursor.peek() != '\\') [[likely]] {
    return cursor.since(start);
  }
  storage = cursor.since(start);
  while (cursor.peek() == '\\') {
    append_escape(cursor, storage);
    start = cursor.offset();
    skip_plain();
    storage += cursor.since(start);
  }
  return storage;
}

}  // namespace

std::string_view read_iri_reference(Cursor& cursor, std::string& storage) {
  cursor.advance();
  const auto skip_plain = [&] { cursor.advance(rdf::find_forbidden_in_iri(cursor.rest())); };
  const std::string_view iri = read_escaped_text(cursor, storage, skip_plain, append_iri_escape);
  if (cursor.take(">")) [[likely]] {
    return iri;
  }
  if (cursor.at_line_end()) {
    cursor.fail_expecting("'>' to close the IRI");
  }
  cursor.fail("an IRI cannot contain " + cursor.describe_next() +
              "; percent-encode it, or close the IRI with '>'");
}

std::string_view read_sloppy_iri_reference(Cursor& cursor, std::string& storage) {
  cursor.advance();
  const std::size_t start = cursor.offset();
  cursor.advance(rdf::find_forbidden_in_iri(cursor.rest()));
  std::string_view iri = cursor.since(start);
  if (cursor.peek() != '>') [[unlikely]] {
    storage = iri;
    while (!at_sloppy_iri_end(cursor)) {
      append_mended_character(cursor, storage);
    }
    iri = storage;
  }
  if (!cursor.take(">")) {
    cursor.fail_expecting("'>' to close the IRI");
  }
  return iri;
}

std::string_view read_short_string(Cursor& cursor, std::string& storage) {
  const std::size_t start = cursor.offset();
  const auto quote = static_cast<unsigned char>(cursor.peek());
  cursor.advance();
  const auto skip_plain = [&] {
    cursor.skip_until([quote](auto byte) {
      return (byte == quote) | (byte == '\\') | (byte == '\n') | (byte == '\r');
    });
  };
  const std::string_view text =
      read_escaped_text(cursor, storage, skip_plain, append_string_escape);
  if (cursor.at_line_end()) {
    throw TextError(start, R"(the string is not closed on its line; write a line break as \n)");
  }
  cursor.advance();
  return text;
}

std::string_view read_long_string(Cursor& cursor, std::string& storage) {
  const std::size_t start = cursor.offset();
  const std::string_view quotes = cursor.rest().substr(0, 3);
  const auto quote = static_cast<unsigned char>(quotes.front());
  cursor.advance(quotes.size());
  const auto skip_plain = [&] {
    while (true) {
      cursor.skip_until([quote](auto byte) { return (byte == quote) | (byte == '\\'); });
      if (cursor.peek() != quotes.front() || cursor.rest().starts_with(quotes)) {
        return;
      }
      cursor.advance();
    }
  };
  const std::string_view text =
      read_escaped_text(cursor, storage, skip_plain, append_string_escape);
  if (!cursor.take(quotes)) {
    throw TextError(start, "the string is never closed with " + std::string(quotes));
  }
  return text;
}

LanguageAndDirection read_language(Cursor& cursor) {
  const auto is_alphanumeric = [](char byte) {
    return rdf::is_letter(byte) || rdf::is_digit(byte);
  };
  cursor.advance();
  const std::size_t start = cursor.offset();
  cursor.skip_while(rdf::is_letter);
  while (cursor.peek() == '-' && is_alphanumeric(cursor.peek(1))) {
    cursor.advance();
    cursor.skip_while(is_alphanumeric);
  }
  const std::string_view language = cursor.since(start);
  const bool is_locale_name = cursor.peek() == '_' && cursor.peek(1) != ':';
  if (!rdf::is_language_tag(language) || is_locale_name) {
    throw TextError(start, "expected a language tag such as en or de-CH");
  }
  if (!cursor.take("--")) {
    return {language};
  }
  cursor.skip_while(rdf::is_letter);
  const std::string_view direction = cursor.since(start + language.size());
  if (direction != "--ltr" && direction != "--rtl") {
    throw TextError(start + language.size(), "a base direction must be --ltr or --rtl");
  }
  return {language, rdf::Language::split(direction).direction};
}

void require_explicit_datatype(std::string_view datatype, std::size_t offset) {
  if (datatype == vocabulary::rdf_lang_string || datatype == vocabulary::rdf_dir_lang_string) {
    throw TextError(offset, "a literal of this datatype is written with a language tag instead");
  }
}

}  // namespace quadrille::syntax
