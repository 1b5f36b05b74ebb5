#include "exec/pipelines/operator.hpp"
#include "exec/reading/star_resolver.hpp"

namespace quadrille::exec {
namespace {

class TableLookupOperator final : public Operator {
 public:
  TableLookupOperator(const planner::TableLookup& node, const Placement& placement)
      : Operator(placement), star_(node.star), resolver_(node.star, keep(), worker()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    const OperandReader graphs(input, star_.graph);
    const OperandReader subjects(input, star_.subject);
    resolver_.begin(input.size());
    select_all(input.size(), resolver_.input_rows());
    for (std::size_t row = 0; row < input.size(); ++row) {
      resolver_.graphs()[row] = graphs[row];
      resolver_.subjects()[row] = subjects[row];
    }
    resolver_.look_up();
    return resolver_.resolve(input);
  }

 private:
  const planner::Star& star_;
  StarResolver resolver_;
};

}  // namespace

OperatorPointer make_operator(const planner::TableLookup& node, const Placement& placement) {
  return std::make_unique<TableLookupOperator>(node, placement);
}

}  // namespace quadrille::exec
