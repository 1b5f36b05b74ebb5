#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exec/aggregates/accumulator.hpp"
#include "exec/aggregates/distinct_arguments.hpp"
#include "exec/expressions/evaluator.hpp"

namespace quadrille::exec {

/// The groups of the solutions that one thread has seen, and their aggregates so far. When memory
/// is short it starts no more groups, and sets the solutions of other groups aside on disk.
class Grouping {
 public:
  Grouping(Worker& worker, const planner::Group& group);

  void add(Batch& batch);
  void absorb(Grouping& other);
  /// Call once, after the last add() and absorb(). Returns the solutions of the groups that it had
  /// no room for, in parts that share no group. See Partitions for `depth`.
  std::vector<SpilledBatches> finish(unsigned depth);

  [[nodiscard]] std::size_t size() const { return keys_.size(); }
  /// Fills a batch with the keys and results of the groups from `first` on.
  void write(std::size_t first, Batch& output);

 private:
  struct Aggregation {
    std::unique_ptr<Accumulator> accumulator;
    std::optional<Evaluator> argument;
    /// For DISTINCT: an argument, or for `*` a whole solution, and with keys its group's number.
    /// They reach the accumulator only in finish(), when all threads' have come together.
    std::unique_ptr<DistinctArguments> distinct;
  };

  void assign_groups(const KeyColumns& keys, std::size_t count);
  /// Takes the solutions that have no group here out of a batch.
  Batch take_strangers(Batch& batch);
  void accumulate(const Batch& batch);
  void add_distinct(DistinctArguments& distinct, KeyColumns columns);
  /// The arguments among some entries, whose groups become those of the rows in hand.
  KeyColumns split_distinct(const DistinctArguments& distinct, const Batch& entries);
  void finish_distinct(Aggregation& aggregation);
  void update_charge();

  Worker& worker_;
  const planner::Group& group_;
  KeyTable keys_;
  std::vector<Aggregation> aggregations_;
  MemoryCharge charge_;
  std::vector<SpilledBatches> overflow_;  // Empty until memory is short.
  std::vector<RowIndex> groups_;          // Of the rows in hand.
  std::vector<Id> stars_;                 // The argument of COUNT(*).
};

}  // namespace quadrille::exec
