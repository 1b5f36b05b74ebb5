#pragma once

#include "exec/context/worker.hpp"
#include "exec/keys/key_table.hpp"

namespace quadrille::exec {

/// The build side of a hash join. Once made it is only read, by any number of threads.
class JoinTable {
 public:
  /// The table of a HashJoin stage, which is built when it is first asked for.
  static const JoinTable& of(const planner::Stage& stage, Worker& worker);

  JoinTable(const planner::HashJoin& join, Worker& worker);

  /// The join's keys. A join that has none is hashed on one of its checks, in whose column an
  /// unbound cell matches anything.
  [[nodiscard]] const std::vector<Variable>& key_variables() const { return key_variables_; }
  [[nodiscard]] const KeyTable& keys() const { return keys_; }
  /// In the order of their keys.
  [[nodiscard]] const Batch& solutions() const { return solutions_; }
  /// Whether each key has one solution, whose row is the key's number.
  [[nodiscard]] bool is_unique() const { return keys_.size() == solutions_.size(); }
  /// The rows of solutions() that have a key.
  [[nodiscard]] RowRange rows_with(RowIndex key) const {
    return is_unique() ? RowRange{key, key + 1} : RowRange{starts_[key], starts_[key + 1]};
  }
  /// The rows that leave the key unbound.
  [[nodiscard]] RowRange loose_rows() const { return loose_rows_; }

 private:
  void collect(const planner::Pipeline& build, Worker& worker);
  /// Returns the key of each solution.
  std::vector<RowIndex> index(Worker& worker);
  void sort_by_key(std::vector<RowIndex> key_of_row, Worker& worker);

  MemoryCharge charge_;
  Batch solutions_;
  std::vector<Variable> key_variables_;
  KeyTable keys_;
  RowRange loose_rows_;
  std::vector<RowIndex> starts_;  // Of each key's rows.
};

/// Merges into joined solutions the other side's values for variables that may be unbound on
/// either side, and drops those in which the two disagree. `other_rows` has a row for each.
void merge_checked(Batch& joined, const Batch& other, RowList other_rows, const VariableSet& checks,
                   const VariableSet& keep);

}  // namespace quadrille::exec
