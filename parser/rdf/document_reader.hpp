#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/streams/quad_sink.hpp"
#include "quadrille/input.hpp"
#include "quadrille/options.hpp"

namespace quadrille::syntax {

class ChunkContent;
class ChunkSource;
class StoredSource;

/// A run of whole statements with all that is needed to read them. It may outlive its reader.
/// Destroying it hands its buffer back for the reader to fill again.
class Chunk {
 public:
  /// With a scope, the IRIs that encode triple terms are decoded, with their blank nodes in it.
  Chunk(std::unique_ptr<const ChunkContent> content, std::optional<BlankNodeScope> decoding_scope);
  Chunk(Chunk&& other) noexcept;
  Chunk& operator=(Chunk&& other) noexcept;
  ~Chunk();

  /// Sends the statements to the sink in order. Safe on any thread, alongside other chunks and the
  /// reader. Throws SyntaxError with the place in the whole document. Of several chunks that
  /// throw, the first holds the document's first error.
  ///
  /// Blank node labels are valid in N-Triples, agree across the chunks of one reader, and differ
  /// from those of every other reader.
  void parse(QuadSink& sink) const;

 private:
  std::unique_ptr<const ChunkContent> content_;
  std::optional<BlankNodeScope> decoding_scope_;
};

/// Cuts an RDF document into chunks that can be parsed in parallel. For one thread at a time.
class DocumentReader {
 public:
  /// A chunk holds about `chunk_bytes` of text, or one statement if that is longer. Throws
  /// RequestError for input that cannot be opened or is in a format that is not read, and IoError.
  /// `poll` is called while it waits for a server, and throws to give up.
  DocumentReader(
      const Input& input, const ReadOptions& options, std::size_t chunk_bytes,
      const std::function<void()>& poll = [] {});
  DocumentReader(DocumentReader&& other) noexcept;
  DocumentReader& operator=(DocumentReader&& other) noexcept;
  ~DocumentReader();

  /// The next chunk, or nothing at the end. Syntax errors wait for Chunk::parse. Throws
  /// RequestError for damaged compressed data, LimitError for too long a statement, and IoError.
  std::optional<Chunk> next_chunk();

  /// How much of the input has been read, as it is stored. Safe on any thread.
  [[nodiscard]] std::uint64_t bytes_consumed() const;
  /// The prefixes declared so far, each as it first was.
  [[nodiscard]] const Prefixes& prefixes() const;
  /// The format that was asked for or detected.
  [[nodiscard]] RdfFormat format() const { return format_; }

 private:
  std::unique_ptr<ChunkSource> chunks_;
  std::optional<BlankNodeScope> decoding_scope_;
  const StoredSource* stored_ = nullptr;  // Owned by chunks_.
  RdfFormat format_ = RdfFormat::nquads;
};

}  // namespace quadrille::syntax
