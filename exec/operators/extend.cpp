#include "exec/expressions/evaluator.hpp"
#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

class ExtendOperator final : public Operator {
 public:
  ExtendOperator(const planner::Extend& node, const Placement& placement)
      : Operator(placement), variable_(node.variable), expression_(node.expression, worker()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    if (keep().contains(variable_)) {
      const IdSpan results = expression_.ids(input);
      std::copy(results.begin(), results.end(), input.column(variable_).begin());
    }
    co_yield input;
  }

 private:
  Variable variable_;
  Evaluator expression_;
};

}  // namespace

OperatorPointer make_operator(const planner::Extend& node, const Placement& placement) {
  return std::make_unique<ExtendOperator>(node, placement);
}

}  // namespace quadrille::exec
