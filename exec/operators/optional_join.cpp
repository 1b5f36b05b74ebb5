#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

class OptionalJoinOperator final : public Operator {
 public:
  OptionalJoinOperator(const planner::OptionalJoin& node, const Placement& placement)
      : Operator(placement), row_(node.row), right_(node.right, worker()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    seed_.assign(input, {0, input.size()});
    number_rows(seed_.column(row_));
    is_extended_.assign(input.size(), 0);
    for (Batches batches = right_.run(seed_); Batch* batch = batches.next();) {
      for (const Id number : IdSpan(batch->find(row_), batch->size())) {
        is_extended_[row_number(number)] = 1;
      }
      co_yield *batch;
    }
    select_rows(input.size(), alone_, [&](RowIndex row) { return is_extended_[row] == 0; });
    input.select(alone_, keep());
    co_yield input;
  }

 private:
  Variable row_;
  PipelineRunner right_;
  Batch seed_;
  std::vector<std::uint8_t> is_extended_;
  std::vector<RowIndex> alone_;
};

}  // namespace

OperatorPointer make_operator(const planner::OptionalJoin& node, const Placement& placement) {
  return std::make_unique<OptionalJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
