#pragma once

#include <optional>
#include <vector>

#include "exec/sorting/sort_key_column.hpp"
#include "exec/spill/spilled_batches.hpp"

namespace quadrille::exec {

/// Collects solutions with their sort keys. Under a limit it keeps little more than that many, and
/// when memory is short it writes them to disk as a sorted run.
class SortBuffer {
 public:
  SortBuffer(Worker& worker, const planner::Sort& sort);

  void add(Batch& batch);
  void absorb(SortBuffer& other);

  /// The wanted solutions in order, and perhaps more. Ties go by id, so that pages of a result fit
  /// together. `worker` is that of the calling thread. Nothing else may be called afterwards.
  Batches sorted(Worker& worker);

 private:
  /// The first key of the last solution that is still wanted, once there are enough.
  struct Cutoff {
    Id id = no_id;
    std::optional<rdf::Value> value;  // Nothing for an unbound key.
  };

  void drop_beyond_cutoff(Batch& batch);
  /// The wanted rows of solutions_, in order.
  std::vector<RowIndex> order(Worker& worker);
  Batches read_in_order(Worker& worker);
  void prune();
  void spill();
  void forget();
  [[nodiscard]] std::size_t memory() const;
  void update_charge() { charge_.set(memory()); }

  Worker& worker_;
  const planner::Sort& sort_;
  std::vector<Evaluator> evaluators_;
  MemoryCharge charge_;
  Batch solutions_;
  std::vector<SortKeyColumn> keys_;
  std::optional<Cutoff> cutoff_;

  std::shared_ptr<ScratchFile> file_;
  std::vector<SpilledBatches> runs_;
  VariableSet spilled_variables_;
};

}  // namespace quadrille::exec
