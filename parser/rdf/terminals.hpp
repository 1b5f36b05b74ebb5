#pragma once

#include <string>
#include <string_view>

#include "parser/streams/strictness.hpp"
#include "parser/text/cursor.hpp"
#include "quadrille/term.hpp"

// The terminals of N-Triples and Turtle that carry text. Each function starts at the terminal's
// first character, moves past its last, and throws TextError. A result is a view of the input, or
// of `storage` where escapes had to be replaced. A terminal that the end of the text cuts short
// leaves the cursor at that end.
namespace quadrille::syntax {

/// IRIREF, without its angle brackets.
std::string_view read_iri_reference(Cursor& cursor, std::string& storage);

/// The same for an IRI that may be sloppy, in which what IRIREF forbids is percent-encoded.
std::string_view read_sloppy_iri_reference(Cursor& cursor, std::string& storage);

inline std::string_view read_iri_reference(Cursor& cursor, std::string& storage,
                                           Strictness strictness) {
  return strictness == Strictness::strict ? read_iri_reference(cursor, storage)
                                          : read_sloppy_iri_reference(cursor, storage);
}

/// A string within one pair of `"` or of `'`.
std::string_view read_short_string(Cursor& cursor, std::string& storage);

/// A string within `"""` or `'''`.
std::string_view read_long_string(Cursor& cursor, std::string& storage);

struct LanguageAndDirection {
  std::string_view language;
  Direction direction = Direction::none;
};

/// LANG_DIR.
LanguageAndDirection read_language(Cursor& cursor);

/// Throws a TextError at `offset` for a datatype that only a language tag can give a literal.
void require_explicit_datatype(std::string_view datatype, std::size_t offset);

}  // namespace quadrille::syntax
