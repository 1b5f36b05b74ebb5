#include "exec/expressions/evaluator.hpp"
#include "exec/pipelines/operator.hpp"
#include "planner/analysis/analysis.hpp"

namespace quadrille::exec {
namespace {

class FilterOperator final : public Operator {
 public:
  FilterOperator(const planner::Filter& node, const Placement& placement)
      : Operator(placement), needed_(keep() | planner::mentioned_variables(node.conditions)) {
    for (const algebra::Expression& condition : node.conditions) {
      conditions_.emplace_back(condition, worker());
    }
  }

  Batches run(Batch& input, Morsel /*morsel*/) override {
    for (std::size_t index = 0; index < conditions_.size() && input.size() > 0; ++index) {
      conditions_[index].select(input, passed_);
      input.select(passed_, index + 1 < conditions_.size() ? needed_ : keep());
    }
    co_yield input;
  }

 private:
  VariableSet needed_;
  std::vector<Evaluator> conditions_;
  std::vector<RowIndex> passed_;
};

}  // namespace

OperatorPointer make_operator(const planner::Filter& node, const Placement& placement) {
  return std::make_unique<FilterOperator>(node, placement);
}

}  // namespace quadrille::exec
