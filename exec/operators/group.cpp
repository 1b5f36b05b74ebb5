#include "exec/aggregates/grouping.hpp"
#include "exec/pipelines/parallel_input.hpp"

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
    for (Batches batches = results(std::move(parts.front()), seed, 0);
         Batch* batch = batches.next();) {
      co_yield *batch;
    }
  }

 private:
  Batches results(std::unique_ptr<Grouping> grouping, const Batch& seed, unsigned depth) {
    std::vector<SpilledBatches> parts = grouping->finish(depth);
    for (std::size_t first = 0; first < grouping->size(); first += batch_rows) {
      output_.reset(std::min(batch_rows, grouping->size() - first));
      grouping->write(first, output_);
      output_.repeat(seed, 0, keep());
      co_yield output_;
    }
    grouping.reset();
    for (SpilledBatches& part : parts) {
      for (Batches batches = results(group(std::move(part)), seed, depth + 1);
           Batch* batch = batches.next();) {
        co_yield *batch;
      }
    }
  }

  std::unique_ptr<Grouping> group(SpilledBatches part) {
    auto grouping = std::make_unique<Grouping>(worker(), node_);
    for (Batches batches = SpilledBatches::read(std::move(part)); Batch* batch = batches.next();) {
      worker().poll();
      grouping->add(*batch);
    }
    return grouping;
  }

  const planner::Group& node_;
  ParallelInput input_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::Group& node, const Placement& placement) {
  return std::make_unique<GroupOperator>(node, placement);
}

}  // namespace quadrille::exec
