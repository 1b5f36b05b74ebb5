#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "quadrille/store.hpp"

// Sources made of others. Each is a view that copies nothing. See also union_of().
namespace quadrille::model {

using SourcePointer = std::shared_ptr<const Source>;

inline SourcePointer source_of(const Snapshot& snapshot) {
  return std::make_shared<const Snapshot>(snapshot);
}

SourcePointer intersection_of(SourcePointer first, SourcePointer second);
/// The statements of the first that the second lacks.
SourcePointer difference_of(SourcePointer first, SourcePointer second);
/// One graph of a source, or with no name its default graph, as a default graph by itself.
SourcePointer graph_of(SourcePointer source, std::optional<Term> name);

/// A base with some changes, which are recorded and never reach it. For one thread at a time.
class Delta final : public Source {
 public:
  explicit Delta(SourcePointer base) : base_(std::move(base)) {}
  Delta(const Delta&) = delete;
  Delta& operator=(const Delta&) = delete;
  ~Delta() override = default;

  /// Throws WriteRefusedError if the statement is not RDF.
  void insert(const Quad& quad);
  void remove(const Quad& quad);

  /// What it has that the base lacks, and the reverse.
  [[nodiscard]] Quads additions() const { return added_.find(); }
  [[nodiscard]] Quads removals() const { return removed_.find(); }
  void apply_to(Transaction& transaction) const;

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    return changed()->find(pattern);
  }
  [[nodiscard]] std::vector<Term> graphs() const override { return changed()->graphs(); }
  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    return changed()->estimate(pattern);
  }

 private:
  [[nodiscard]] SourcePointer changed() const;

  SourcePointer base_;
  Store added_ = Store::in_memory();
  Store removed_ = Store::in_memory();
};

/// Whether two sources have the same statements but for the labels of blank nodes. It reads both
/// into memory. Graphs that are built to look alike everywhere can take exponential time.
bool are_isomorphic(const Source& first, const Source& second);

/// As Snapshot::find, but the pattern's object also matches the literals that have an equal value,
/// as SPARQL's `=` has it: 1 finds 01 and 1.0.
Quads find_by_value(const Snapshot& snapshot, const QuadPattern& pattern);

}  // namespace quadrille::model
