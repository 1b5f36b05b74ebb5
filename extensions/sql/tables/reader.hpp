#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "engine/state/view.hpp"
#include "extensions/sql/tables/object_index.hpp"

namespace quadrille::sql {

/// Stands for a term that the store lacks. It matches nothing, where no_id would match everything.
inline constexpr Id absent_id =
    dictionary::make_id(dictionary::IdKind::iri, dictionary::provisional_stream, 0);

/// One snapshot, and what the cursors of a connection share in reading it.
class Reader {
 public:
  /// `visits` must outlive the reading.
  Reader(const Snapshot& snapshot, std::uint64_t& visits);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] const storage::State& state() const { return *view_.state; }
  [[nodiscard]] const proptables::TableLayout& layout() const { return view_.layout; }
  dictionary::TermReader& terms() { return terms_; }
  /// For a look-up that is over before the next begins.
  proptables::QuadFinder& finder() { return finder_; }
  ObjectIndex& objects_of(Id predicate);

  void count_visits(std::uint64_t rows) { visits_ += rows; }

  /// What a column shows for a term; Null for an empty cell and for the default graph. It lasts
  /// until the next call.
  ValueView value(Id id, Affinity affinity);
  /// The id of a term, or absent_id.
  Id id_of(const Term& term);

  /// The IRIs and blank nodes that an equality names, in order.
  std::vector<Id> resources(const Condition& equality);
  /// The graphs that an equality names, or all if it is null. no_id stands for every named graph.
  std::vector<Id> graphs(const Condition* equality = nullptr);
  [[nodiscard]] std::uint64_t named_graphs() const;

  /// What the conditions on one field leave of a predicate's objects. Nothing if there are none.
  std::optional<IdSet> objects(Id predicate, std::size_t field, Affinity affinity,
                               Conditions conditions);

  /// The statements, in all graphs, that match a pattern.
  double count(Id subject, Id predicate, Id object);
  /// About how many terms stand in a position of a predicate's statements, or of all. At least 1.
  double distinct(Id predicate, std::size_t position);
  /// While planning, about the share of those statements that the conditions on a field leave.
  double share(Id predicate, std::size_t field, Affinity affinity, Conditions conditions);
  /// The share of the rows that an equality on the graph leaves, if all graphs are alike.
  [[nodiscard]] double assumed_share_of_graphs(const Condition& equality) const;

 private:
  Snapshot snapshot_;
  const engine::View& view_;
  std::uint64_t& visits_;
  dictionary::TermReader terms_;
  proptables::QuadFinder finder_;
  planner::ResolvedDataset all_graphs_;
  planner::Statistics statistics_;
  std::unordered_map<Id, ObjectIndex> objects_;
  std::string scratch_;
};

}  // namespace quadrille::sql
