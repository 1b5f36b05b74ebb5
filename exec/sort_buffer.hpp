#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "exec/expressions/evaluator.hpp"

namespace quadrille::exec {

/// Collects solutions with their sort keys. Under a limit it keeps little more than that many.
class SortBuffer {
 public:
  SortBuffer(Worker& worker, const planner::Sort& sort);

  void add(Batch& batch);
  void absorb(const SortBuffer& other);

  [[nodiscard]] const Batch& solutions() const { return solutions_; }
  /// The wanted rows of solutions(), in order. Ties go by id, so that pages of a result fit
  /// together.
  std::vector<RowIndex> order();

 private:
  /// One key of every solution. A computed value is not made into a term: it is kept in `computed`,
  /// and its cell holds its index there as a provisional id of no kind.
  struct KeyColumn {
    IdArray cells;
    std::deque<rdf::Value> computed;
    std::size_t text_bytes = 0;

    void add_computed(rdf::Value value);
    void add_from(const KeyColumn& other, std::size_t row);
  };

  void drop_beyond_cutoff(Batch& batch);
  rdf::Value value_of(const KeyColumn& key, Id cell);
  /// A number for each cell, in the order of their values.
  std::vector<std::uint64_t> rank(const KeyColumn& key);
  void prune();
  void update_charge();

  Worker& worker_;
  const planner::Sort& sort_;
  std::vector<Evaluator> evaluators_;
  MemoryCharge charge_;
  Batch solutions_;
  std::vector<KeyColumn> keys_;
  /// The first key of the last solution that is still wanted, once there are enough.
  struct Cutoff {
    Id id = no_id;
    std::optional<rdf::Value> value;  // Nothing for an unbound key.
  };
  std::optional<Cutoff> cutoff_;
};

}  // namespace quadrille::exec
