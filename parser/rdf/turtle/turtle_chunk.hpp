#pragma once

#include "parser/rdf/chunk_content.hpp"
#include "parser/rdf/turtle/outline.hpp"

namespace quadrille::syntax {

/// Turtle or TriG, read by following its outline.
class TurtleChunk final : public ChunkContent {
 public:
  TurtleChunk(ChunkText text, Outline outline)
      : ChunkContent(std::move(text)), outline_(std::move(outline)) {}

 private:
  void parse_text(std::string_view text, QuadSink& sink) const override;

  Outline outline_;
};

}  // namespace quadrille::syntax
