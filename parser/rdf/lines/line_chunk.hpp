#pragma once

#include "parser/rdf/chunk_content.hpp"
#include "parser/rdf/chunk_text.hpp"
#include "parser/rdf/document_context.hpp"

namespace quadrille::syntax {

/// Whole lines of N-Triples or N-Quads.
class LineChunk : public ChunkContent {
 public:
  LineChunk(ChunkText chunk, DocumentContext document)
      : chunk_(std::move(chunk)), document_(std::move(document)) {}

  void parse(QuadSink& sink) const final;

 protected:
  [[nodiscard]] const DocumentContext& document() const { return document_; }

 private:
  /// A second try at a line that the scanner has refused. Returns whether it was read.
  virtual bool read_otherwise(std::string_view /*line*/, std::size_t /*offset*/,
                              QuadSink& /*sink*/) const {
    return false;
  }

  ChunkText chunk_;
  DocumentContext document_;
};

}  // namespace quadrille::syntax
