#include "exec/aggregates/grouping.hpp"
#include "exec/parallel_input.hpp"

namespace quadrille::exec {
namespace {

/// Each thread groups its own morsels, and the groups are then merged.
class GroupOperator final : public Operator {
 public:
  GroupOperator(const planner::Group& node, const Placement& placement)
      : Operator(placement), node_(node), input_(node.input, worker()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    std::vector<std::unique_ptr<Grouping>> parts = input_.drain<Grouping>(seed, node_);
    Grouping& all = *parts.front();
    for (; parts.size() > 1; parts.pop_back()) {
      all.absorb(*parts.back());
    }
    all.finish();
    for (std::size_t first = 0; first < all.size(); first += batch_rows) {
      output_.reset(std::min(batch_rows, all.size() - first));
      all.write(first, output_);
      output_.repeat(seed, 0, keep());
      co_yield output_;
    }
  }

 private:
  const planner::Group& node_;
  ParallelInput input_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::Group& node, const Placement& placement) {
  return std::make_unique<GroupOperator>(node, placement);
}

}  // namespace quadrille::exec
