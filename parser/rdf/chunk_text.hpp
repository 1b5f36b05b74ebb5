#pragma once

#include <string>
#include <string_view>

#include "parser/rdf/text_buffer.hpp"
#include "parser/text/text_error.hpp"
#include "parser/text/text_position.hpp"
#include "quadrille/error.hpp"

namespace quadrille::syntax {

/// A piece of a document, and where it lies.
struct ChunkText {
  TextBuffer buffer;
  std::string_view text;
  /// The text and what was read after it, from which an error shows the rest of its line.
  std::string_view surroundings;
  std::string file;
  TextPosition start;
};

/// Gives the errors of a chunk their lines and columns, counting each line once if they come in
/// order.
class ErrorLocator {
 public:
  explicit ErrorLocator(const ChunkText& chunk) : chunk_(chunk), position_(chunk.start) {}

  SyntaxError locate(const TextError& error);

 private:
  const ChunkText& chunk_;
  std::size_t line_start_ = 0;
  TextPosition position_;  // Of line_start_.
};

/// Throws TextError at the first byte from `begin` on that is not valid UTF-8.
void require_utf8(std::string_view text, std::size_t begin = 0);

/// Gives an error in `text`, which lies at `start` in `file`, its line and column.
SyntaxError locate(const TextError& error, std::string_view text, const std::string& file,
                   const TextPosition& start);

}  // namespace quadrille::syntax
