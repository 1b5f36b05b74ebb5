#include "exec/key_table.hpp"
#include "exec/parallel_input.hpp"

namespace quadrille::exec {
namespace {

/// Passes each solution on when it first appears, which keeps their order and lets a LIMIT stop it.
class DistinctOperator final : public Operator {
 public:
  DistinctOperator(const planner::Distinct& node, const Placement& placement)
      : Operator(placement), node_(node), input_(node.input, worker()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    KeyTable seen(node_.variables.size(), worker().execution());
    MemoryCharge charge(worker().memory());
    const VariableSet kept = keep() & node_.variables;
    for (Batches batches = input_.stream(seed); Batch* batch = batches.next();) {
      std::size_t next_new = seen.size();
      seen.insert(key_columns(*batch, node_.variables.list()), batch->size(), numbers_);
      charge.set(seen.memory());
      select_rows(batch->size(), first_seen_, [&](RowIndex row) {
        const bool is_new = numbers_[row] == next_new;
        next_new += is_new ? 1 : 0;
        return is_new;
      });
      batch->select(first_seen_, kept);
      batch->repeat(seed, 0, keep());
      co_yield *batch;
    }
  }

 private:
  const planner::Distinct& node_;
  ParallelInput input_;
  std::vector<RowIndex> numbers_;
  std::vector<RowIndex> first_seen_;
};

}  // namespace

OperatorPointer make_operator(const planner::Distinct& node, const Placement& placement) {
  return std::make_unique<DistinctOperator>(node, placement);
}

}  // namespace quadrille::exec
