#pragma once

#include "parser/rdf/chunk_content.hpp"
#include "parser/rdf/chunk_text.hpp"
#include "parser/rdf/turtle/outline.hpp"

namespace quadrille::syntax {

/// Turtle or TriG, read by following its outline.
class TurtleChunk final : public ChunkContent {
 public:
  TurtleChunk(ChunkText chunk, Outline outline)
      : chunk_(std::move(chunk)), outline_(std::move(outline)) {}

  void parse(QuadSink& sink) const override;

 private:
  ChunkText chunk_;
  Outline outline_;
};

/// Reads text by its outline, and skips nothing. Throws TextError.
void read_outlined(std::string_view text, const Outline& outline, QuadSink& sink);

}  // namespace quadrille::syntax
