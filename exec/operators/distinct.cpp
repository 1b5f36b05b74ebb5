#include "exec/aggregates/deduplication.hpp"
#include "exec/pipelines/parallel_input.hpp"

namespace quadrille::exec {
namespace {

/// Passes each solution on when it first appears, which lets a LIMIT stop it.
class DistinctOperator final : public Operator {
 public:
  DistinctOperator(const planner::Distinct& node, const Placement& placement)
      : Operator(placement), node_(node), input_(node.input, worker()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    const VariableSet kept = keep() & node_.variables;
    const Order order = is_ordered(node_.input) ? Order::kept : Order::any;
    for (Batches batches = deduplicate(input_.stream(seed), node_.variables, order, worker());
         Batch* batch = batches.next();) {
      batch->keep_only(kept);
      batch->repeat(seed, 0, keep());
      co_yield *batch;
    }
  }

 private:
  const planner::Distinct& node_;
  ParallelInput input_;
};

}  // namespace

OperatorPointer make_operator(const planner::Distinct& node, const Placement& placement) {
  return std::make_unique<DistinctOperator>(node, placement);
}

}  // namespace quadrille::exec
