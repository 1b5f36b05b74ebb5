#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

class UnifyOperator final : public Operator {
 public:
  UnifyOperator(const planner::Unify& node, const Placement& placement)
      : Operator(placement), node_(node) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    const std::span<Id> targets = input.column_or_unbound(node_.target);
    const OperandReader sources(input, node_.source);
    select_rows(input.size(), compatible_,
                [&](RowIndex row) { return unify(targets[row], sources[row]); });
    input.select(compatible_, keep());
    co_yield input;
  }

 private:
  const planner::Unify& node_;
  std::vector<RowIndex> compatible_;
};

}  // namespace

OperatorPointer make_operator(const planner::Unify& node, const Placement& placement) {
  return std::make_unique<UnifyOperator>(node, placement);
}

}  // namespace quadrille::exec
