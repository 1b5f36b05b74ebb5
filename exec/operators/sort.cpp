#include "exec/parallel_input.hpp"
#include "exec/sort_buffer.hpp"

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
    const std::vector<RowIndex> order = all.order();
    for (std::size_t first = 0; first < order.size(); first += batch_rows) {
      output_.reset(std::min(batch_rows, order.size() - first));
      output_.gather(all.solutions(), RowList(order).subspan(first), keep());
      co_yield output_;
    }
  }

 private:
  const planner::Sort& node_;
  ParallelInput input_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::Sort& node, const Placement& placement) {
  return std::make_unique<SortOperator>(node, placement);
}

}  // namespace quadrille::exec
