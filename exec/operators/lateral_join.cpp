#include "exec/pipelines/join_table.hpp"
#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

class LateralJoinOperator final : public Operator {
 public:
  LateralJoinOperator(const planner::LateralJoin& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        right_(node.right, worker()),
        from_input_(keep() - node.checks) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    for (RowIndex row = 0; row < input.size(); ++row) {
      seed_.reset(1);
      seed_.repeat(input, row, node_.passed);
      for (Batches batches = right_.run(seed_); Batch* batch = batches.next();) {
        rows_.assign(batch->size(), row);
        batch->repeat(input, row, from_input_);
        merge_checked(*batch, input, rows_, node_.checks, keep());
        co_yield *batch;
      }
    }
  }

 private:
  const planner::LateralJoin& node_;
  PipelineRunner right_;
  VariableSet from_input_;
  Batch seed_;
  std::vector<RowIndex> rows_;
};

}  // namespace

OperatorPointer make_operator(const planner::LateralJoin& node, const Placement& placement) {
  return std::make_unique<LateralJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
