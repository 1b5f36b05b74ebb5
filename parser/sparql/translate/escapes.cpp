#include "parser/sparql/translate/escapes.hpp"

#include <charconv>

#include "parser/sparql/grammar/terminals.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::sparql {
namespace {

using rdf::utf8::Character;

bool starts_numeric_escape(std::string_view text) {
  return text.starts_with("\\u") || text.starts_with("\\U");
}

/// UCHAR.
Character read_numeric_escape(std::string_view text, const Source& source) {
  constexpr int hexadecimal = 16;
  const std::size_t digit_count = text[1] == 'u' ? 4 : 8;
  const std::string_view digits = text.substr(2, digit_count);
  const char* const end = digits.data() + digits.size();
  std::uint32_t code_point = 0;
  if (digits.size() != digit_count ||
      std::from_chars(digits.data(), end, code_point, hexadecimal).ptr != end) {
    source.fail(text, "expected " + std::to_string(digit_count) + " hexadecimal digits after " +
                          in_quotes(text.substr(0, 2)));
  }
  const std::size_t size = 2 + digit_count;
  if (!rdf::utf8::is_scalar_value(code_point)) {
    source.fail(text, in_quotes(text.substr(0, size)) + " is not a Unicode character");
  }
  return {.code_point = code_point, .size = size};
}

/// ECHAR or UCHAR.
Character read_string_escape(std::string_view text, const Source& source) {
  constexpr std::string_view letters = "tbnrf\"'\\";
  constexpr std::string_view meanings = "\t\b\n\r\f\"'\\";
  if (starts_numeric_escape(text)) {
    return read_numeric_escape(text, source);
  }
  const std::size_t index = letters.find(text[1]);
  if (index == std::string_view::npos) {
    source.fail(text, "a backslash cannot come before " + describe_character(text.substr(1)) +
                          "; write '\\\\' for a backslash");
  }
  return {.code_point = static_cast<char32_t>(meanings[index]), .size = 2};
}

Character read_iri_escape(std::string_view text, const Source& source) {
  if (!starts_numeric_escape(text)) {
    source.fail(text, "an IRI can contain a backslash only in '\\u' and '\\U' escapes");
  }
  const Character character = read_numeric_escape(text, source);
  if (character.code_point <= '~' && !is_iri_byte(static_cast<char>(character.code_point))) {
    source.fail(text, "an IRI cannot contain " + in_quotes(text.substr(0, character.size)));
  }
  return character;
}

/// Appends the text with each escape replaced by the character that `read_escape` finds in it.
template <typename ReadEscape>
void append_unescaped(std::string& out, std::string_view text, ReadEscape read_escape) {
  for (auto plain = text.find('\\'); plain != std::string_view::npos; plain = text.find('\\')) {
    out += text.substr(0, plain);
    const Character character = read_escape(text.substr(plain));
    rdf::utf8::append(out, character.code_point);
    text.remove_prefix(plain + character.size);
  }
  out += text;
}

std::string_view without_delimiters(const Token& token) {
  const std::size_t size = token.kind == TokenKind::long_string ? 3 : 1;
  return token.text.substr(size, token.text.size() - 2 * size);
}

}  // namespace

std::string decode_string(const Token& token, const Source& source) {
  std::string text;
  append_unescaped(text, without_delimiters(token),
                   [&](std::string_view escape) { return read_string_escape(escape, source); });
  return text;
}

std::string decode_iri(const Token& token, const Source& source) {
  std::string iri;
  append_unescaped(iri, without_delimiters(token),
                   [&](std::string_view escape) { return read_iri_escape(escape, source); });
  return iri;
}

void append_local_name(std::string& iri, std::string_view local_name) {
  append_unescaped(iri, local_name, [](std::string_view escape) {
    return Character{.code_point = static_cast<char32_t>(escape[1]), .size = 2};
  });
}

}  // namespace quadrille::sparql
