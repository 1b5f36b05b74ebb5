#include "exec/pipelines/parallel_input.hpp"
#include "exec/sorting/sort_buffer.hpp"

namespace quadrille::exec {
namespace {

class SortOperator final : public Operator {
 public:
  SortOperator(const planner::Sort& node, const Placement& placement)
      : Operator(placement), node_(node), input_(node.input, worker()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    std::vector<std::unique_ptr<SortBuffer>> parts = input_.drain<SortBuffer>(seed, node_);
    SortBuffer& all = *parts.front();
    for (; parts.size() > 1; parts.pop_back()) {
      all.absorb(*parts.back());
    }
    for (Batches batches = all.sorted(worker()); Batch* batch = batches.next();) {
      batch->keep_only(keep());
      co_yield *batch;
    }
  }

 private:
  const planner::Sort& node_;
  ParallelInput input_;
};

}  // namespace

OperatorPointer make_operator(const planner::Sort& node, const Placement& placement) {
  return std::make_unique<SortOperator>(node, placement);
}

}  // namespace quadrille::exec
