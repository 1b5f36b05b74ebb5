#pragma once

#include <string>
#include <string_view>

#include "parser/rdf/quad_sink.hpp"
#include "parser/rdf/text_buffer.hpp"
#include "parser/rdf/text_error.hpp"
#include "parser/rdf/text_position.hpp"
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

/// What a Chunk holds. Each family of syntaxes derives its own.
class ChunkContent {
 public:
  explicit ChunkContent(ChunkText text) : text_(std::move(text)) {}
  virtual ~ChunkContent() = default;

  /// As Chunk::parse.
  void parse(QuadSink& sink) const;

 private:
  /// The text is valid UTF-8. Throws TextError.
  virtual void parse_text(std::string_view text, QuadSink& sink) const = 0;

  ChunkText text_;
};

/// Throws TextError at the first byte that is not valid UTF-8.
void require_utf8(std::string_view text);

/// Gives an error in `text`, which lies at `start` in `file`, its line and column.
SyntaxError locate(const TextError& error, std::string_view text, const std::string& file,
                   const TextPosition& start);

}  // namespace quadrille::syntax
