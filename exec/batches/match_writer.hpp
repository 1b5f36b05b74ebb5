#pragma once

#include <vector>

#include "exec/batches/batch.hpp"

namespace quadrille::exec {

/// Fills the output of an operator that extends each input solution with values for some operands.
class MatchWriter {
 public:
  /// Only operands that are variables in `keep` get a column.
  MatchWriter(std::span<const planner::Operand> operands, const VariableSet& keep);

  /// Forgets what an abandoned run left.
  void clear() { sources_.clear(); }
  [[nodiscard]] std::size_t room() const { return batch_rows - sources_.size(); }

  /// Appends `count` solutions that extend an input row. There must be room.
  void add(std::size_t source, std::size_t count);
  /// An operand's cells in the solutions just appended. Empty if it has no column.
  std::span<Id> cells(std::size_t operand);
  /// Appends one solution, with a value for each operand.
  void add_row(std::size_t source, IdSpan values);

  /// The solutions so far, which are then forgotten.
  Batch& flush(const Batch& input);

 private:
  struct Output {
    std::optional<Variable> variable;
    std::vector<Id> ids;
  };

  const VariableSet& keep_;
  std::vector<Output> outputs_;
  std::vector<RowIndex> sources_;
  std::size_t last_added_ = 0;
  Batch batch_;
};

}  // namespace quadrille::exec
