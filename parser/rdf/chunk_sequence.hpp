#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "parser/rdf/document_reader.hpp"

namespace quadrille::syntax {

/// The chunks of several documents, and of those in folders, one after another.
class ChunkSequence {
 public:
  /// The inputs must outlive it. Throws RequestError for a folder without any RDF document.
  ChunkSequence(
      std::span<const Input> inputs, ReadOptions options, std::size_t chunk_bytes,
      std::function<void()> poll = [] {});

  /// Throws as DocumentReader does.
  std::optional<Chunk> next();

  /// From 0 to 1, if every document is a file with a size.
  [[nodiscard]] std::optional<double> fraction_read() const;
  /// The prefixes declared so far, each as it first was.
  [[nodiscard]] Prefixes prefixes() const;
  [[nodiscard]] const std::vector<std::filesystem::path>& passed_over() const {
    return passed_over_;
  }

 private:
  void add_folder(const std::filesystem::path& folder);
  void add_document(const Input& input);

  std::deque<Input> found_in_folders_;
  std::deque<const Input*> unopened_;
  std::vector<std::filesystem::path> passed_over_;
  ReadOptions options_;
  std::size_t chunk_bytes_;
  std::function<void()> poll_;
  std::optional<DocumentReader> reader_;
  bool knows_total_ = true;
  std::uint64_t total_bytes_ = 0;
  std::uint64_t finished_bytes_ = 0;
  Prefixes finished_prefixes_;
};

}  // namespace quadrille::syntax
