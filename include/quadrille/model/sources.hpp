#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "quadrille/store.hpp"

// Sources made of others. Each is a view that copies nothing and keeps its parts alive. It is as
// safe between threads as they are, and throws what they throw. See also union_of().
namespace quadrille::model {

/// Never null, as an argument or as a result.
using SourcePointer = std::shared_ptr<const Source>;

/// A copy of the snapshot, which keeps its store open.
inline SourcePointer source_of(const Snapshot& snapshot) {
  return std::make_shared<const Snapshot>(snapshot);
}

/// The statements that both have, in the same graph.
SourcePointer intersection_of(SourcePointer first, SourcePointer second);
/// The statements of the first that the second lacks.
SourcePointer difference_of(SourcePointer first, SourcePointer second);
/// One graph of a source, or with no name its default graph, as a default graph by itself.
SourcePointer graph_of(SourcePointer source, std::optional<Term> name);

/// A base with some changes, which are recorded in memory and never reach it. The base should not
/// change meanwhile. For one thread at a time.
class Delta final : public Source {
 public:
  explicit Delta(SourcePointer base) : base_(std::move(base)) {}
  Delta(const Delta&) = delete;
  Delta& operator=(const Delta&) = delete;
  ~Delta() override = default;

  /// Adds a statement unless present. Throws WriteRefusedError if it is not RDF.
  void insert(const Quad& quad);
  /// Removes a statement if present.
  void remove(const Quad& quad);

  /// What it has that the base lacks, and the reverse. Later changes do not show in a result.
  [[nodiscard]] Quads additions() const { return added_.find(); }
  [[nodiscard]] Quads removals() const { return removed_.find(); }
  /// Makes the same changes, without committing them, and keeps its own. If the transaction throws,
  /// it may have some of them.
  void apply_to(Transaction& transaction) const;

  /// These read the base as changed.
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
/// as SPARQL's `=` has it: 1 finds 01 and 1.0. Throws as a query does.
Quads find_by_value(const Snapshot& snapshot, const QuadPattern& pattern);

}  // namespace quadrille::model
