#pragma once

#include <memory>

#include "parser/streams/quad_sink.hpp"
#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// What a Chunk holds. Each family of syntaxes derives its own.
class ChunkContent {
 public:
  virtual ~ChunkContent() = default;

  /// As Chunk::parse.
  virtual void parse(QuadSink& sink) const = 0;
};

/// The serial part of reading a document.
class ChunkSource {
 public:
  virtual ~ChunkSource() = default;

  /// Null at the end.
  virtual std::unique_ptr<const ChunkContent> next() = 0;
  /// The prefixes declared so far, each as it first was.
  [[nodiscard]] virtual const Prefixes& prefixes() const = 0;
};

}  // namespace quadrille::syntax
