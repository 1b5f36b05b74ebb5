#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exec/aggregates/accumulator.hpp"
#include "exec/expressions/evaluator.hpp"
#include "exec/key_table.hpp"

namespace quadrille::exec {

/// The groups of the solutions that one thread has seen, and their aggregates so far.
class Grouping {
 public:
  Grouping(Worker& worker, const planner::Group& group);

  void add(const Batch& batch);
  void absorb(Grouping& other);
  /// Call once, after the last add() and absorb().
  void finish();

  [[nodiscard]] std::size_t size() const { return keys_.size(); }
  /// Fills a batch with the keys and results of the groups from `first` on.
  void write(std::size_t first, Batch& output);

 private:
  struct Aggregation {
    std::unique_ptr<Accumulator> accumulator;
    std::optional<Evaluator> argument;
    /// For DISTINCT: an argument, or for `*` a whole solution, and with keys its group's number.
    /// They reach the accumulator only in finish(), when all threads' have come together.
    std::optional<KeyTable> distinct;
  };

  void assign_groups(const KeyColumns& keys, std::size_t count);
  void add_distinct(KeyTable& distinct, KeyColumns columns, std::size_t count);
  /// The arguments of a batch of its entries, whose groups become those of the rows in hand.
  KeyColumns take_distinct(const KeyTable& distinct, std::size_t first);
  void update_charge();

  Worker& worker_;
  const planner::Group& group_;
  KeyTable keys_;
  std::vector<Aggregation> aggregations_;
  MemoryCharge charge_;
  std::vector<RowIndex> groups_;  // Of the rows in hand.
  std::vector<Id> stars_;         // The argument of COUNT(*).
};

}  // namespace quadrille::exec
