#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "parser/streams/strictness.hpp"
#include "parser/text/cursor.hpp"

namespace quadrille::syntax {

enum class TokenKind : std::uint8_t {
  iri,
  prefixed_name,
  blank_node,
  short_string,
  long_string,
  number,
  word,     ///< A name without a colon, such as `a`, `true` or `PREFIX`.
  at_word,  ///< A language tag, or a directive such as `@prefix`.
  opening,  ///< `[`, `(`, `<<` or `{|`.
  closing,  ///< `]`, `)`, `>>` or `|}`.
  open_graph,
  close_graph,
  dot,
  other,  ///< Other punctuation.
  stray,  ///< A character that starts no token.
  end,
};

struct Token {
  TokenKind kind = TokenKind::end;
  /// Whether Serd would reject or misread a statement with this token, though it may be valid.
  bool defeats_serd = false;
  /// Whether it is an IRI of a lenient read that may have to be mended.
  bool is_sloppy = false;
  std::size_t offset = 0;
  std::string_view text;  ///< As it is written.
};

/// Moves past white space and comments.
void skip_turtle_space(Cursor& cursor);

/// Reads the next token of Turtle or TriG 1.2. `storage` is scratch space. Throws TextError.
Token read_token(Cursor& cursor, std::string& storage, Strictness strictness = Strictness::strict);

}  // namespace quadrille::syntax
