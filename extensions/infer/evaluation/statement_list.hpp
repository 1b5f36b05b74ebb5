#pragma once

#include <unordered_map>

#include "extensions/infer/evaluation/id_rule.hpp"
#include "storage/quads/quad_indexes.hpp"

namespace quadrille::infer {

/// Statements in memory, by graph, predicate, object and subject.
class Chunk {
 public:
  explicit Chunk(std::vector<IdQuad> quads);

  [[nodiscard]] std::span<const IdQuad> quads() const { return quads_; }
  /// Stretches with one graph and predicate each, outside which none matches the pattern.
  [[nodiscard]] std::vector<RowRange> candidates(const IdPattern& pattern) const;

 private:
  std::vector<IdQuad> quads_;
  std::vector<RowRange> runs_;
  std::unordered_map<Id, std::vector<RowRange>> by_predicate_;
};

/// A set of any number of statements, which spills to disk.
class StatementList {
 public:
  explicit StatementList(const storage::Workspace& workspace);

  void add(const IdQuad& quad) { rows_.add(storage::gpos.to_row(quad)); }
  void add_all(const StatementList& other);
  /// Must come between adding and reading.
  void sort() { rows_.sort(); }

  [[nodiscard]] bool empty() const { return rows_.size() == 0; }
  /// It may count duplicates.
  [[nodiscard]] std::uint64_t size() const { return rows_.size(); }
  /// As rows of gpos.
  [[nodiscard]] const storage::QuadSorter& rows() const { return rows_; }
  void for_each_chunk(const std::function<void(const Chunk&)>& visit) const;

 private:
  storage::QuadSorter rows_;
  std::size_t chunk_size_;
};

}  // namespace quadrille::infer
