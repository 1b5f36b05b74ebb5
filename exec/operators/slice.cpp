#include <limits>

#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

/// Reads its input on this thread alone, and no further than it must.
class SliceOperator final : public Operator {
 public:
  SliceOperator(const planner::Slice& node, const Placement& placement)
      : Operator(placement), node_(node), input_(node.input, worker()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    std::uint64_t to_skip = node_.offset;
    std::uint64_t wanted = node_.limit.value_or(std::numeric_limits<std::uint64_t>::max());
    Batches batches = input_.run(seed);
    while (const Batch* batch = wanted > 0 ? batches.next() : nullptr) {
      const std::uint64_t skipped = std::min<std::uint64_t>(to_skip, batch->size());
      const std::uint64_t taken = std::min(wanted, batch->size() - skipped);
      to_skip -= skipped;
      wanted -= taken;
      output_.assign(*batch, {skipped, skipped + taken});
      co_yield output_;
    }
  }

 private:
  const planner::Slice& node_;
  PipelineRunner input_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::Slice& node, const Placement& placement) {
  return std::make_unique<SliceOperator>(node, placement);
}

}  // namespace quadrille::exec
