#pragma once

#include <optional>

#include "exec/keys/key_table.hpp"
#include "exec/spill/spilled_batches.hpp"

namespace quadrille::exec {

/// What an aggregate with DISTINCT has been given: rows of ids, which it gives back as batches
/// whose variables are the numbers of their columns.
class DistinctArguments {
 public:
  DistinctArguments(std::size_t width, Worker& worker);

  void add(const KeyColumns& columns, std::size_t count);

  /// The rows, of which some may come twice. Nothing else may be called afterwards.
  Batches take_with_duplicates();
  /// The same, each once.
  Batches take();
  [[nodiscard]] KeyColumns columns_of(const Batch& taken) const {
    return key_columns(taken, variables_.list());
  }

 private:
  Batches read_table();
  void spill();

  Worker& worker_;
  VariableSet variables_;
  KeyTable table_;
  MemoryCharge charge_;
  std::optional<SpilledBatches> spilled_;
  std::vector<RowIndex> numbers_;
};

}  // namespace quadrille::exec
