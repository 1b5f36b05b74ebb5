#pragma once

#include <cstddef>
#include <string_view>

#include "parser/sparql/grammar/token.hpp"

// Measures the terminals of SPARQL 1.2 Query, section 19.7. Each function takes valid UTF-8 and
// gives the size in bytes of what the text starts with, or 0 if it starts with no such thing.
// Escapes in strings and IRIs are stepped over here, and checked when they are decoded.
namespace quadrille::sparql {

/// White space and comments.
std::size_t measure_space(std::string_view text);

/// What may stand between the angle brackets of IRIREF.
std::size_t measure_iri_characters(std::string_view text);

/// PN_CHARS and dots, without a dot at the end: the tail of PN_PREFIX and of BLANK_NODE_LABEL.
std::size_t measure_dotted_name(std::string_view text);

/// PN_LOCAL.
std::size_t measure_local_name(std::string_view text);

/// BLANK_NODE_LABEL after its `_:`.
std::size_t measure_label(std::string_view text);

/// VARNAME.
std::size_t measure_variable_name(std::string_view text);

/// LANG_DIR after its `@`.
std::size_t measure_language(std::string_view text);

/// A string that opens and closes with `delimiter`, which is one quote or three.
std::size_t measure_string(std::string_view text, std::string_view delimiter);

/// INTEGER, DECIMAL or DOUBLE with an optional sign. The token's text is empty if there is none.
Token measure_number(std::string_view text);

/// Whether an IRI may hold the byte, be it written plainly or as an escape.
constexpr bool is_iri_byte(char byte) {
  switch (byte) {
    case '<':
    case '>':
    case '"':
    case '{':
    case '}':
    case '|':
    case '^':
    case '`':
    case '\\':
      return false;
    default:
      return static_cast<unsigned char>(byte) > ' ';
  }
}

}  // namespace quadrille::sparql
