#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

class UnionOperator final : public Operator {
 public:
  UnionOperator(const planner::Union& node, const Placement& placement) : Operator(placement) {
    for (const planner::Pipeline& branch : node.branches) {
      branches_.emplace_back(branch, worker());
    }
  }

  Batches run(Batch& input, Morsel morsel) override {
    for (PipelineRunner& branch : branches_) {
      seed_.assign(input, {0, input.size()});
      for (Batches batches = branch.run(seed_, morsel); Batch* batch = batches.next();) {
        co_yield *batch;
      }
    }
  }

 private:
  std::vector<PipelineRunner> branches_;
  Batch seed_;
};

}  // namespace

OperatorPointer make_operator(const planner::Union& node, const Placement& placement) {
  return std::make_unique<UnionOperator>(node, placement);
}

}  // namespace quadrille::exec
