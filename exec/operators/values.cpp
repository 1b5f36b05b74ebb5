#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

class ValuesOperator final : public Operator {
 public:
  ValuesOperator(const planner::Values& node, const Placement& placement)
      : Operator(placement), node_(node) {}

  Batches run(Batch& seed, Morsel morsel) override {
    const std::size_t width = node_.variables.size();
    for (RowRange rows = morsel.of({0, node_.rows}); !rows.empty();) {
      output_.reset(std::min<std::uint64_t>(rows.size(), batch_rows));
      for (std::size_t column = 0; column < width; ++column) {
        const std::span<Id> ids = output_.column(node_.variables[column]);
        for (std::size_t row = 0; row < ids.size(); ++row) {
          ids[row] = node_.cells[(rows.begin + row) * width + column];
        }
      }
      output_.repeat(seed, 0, keep());
      rows.begin += output_.size();
      co_yield output_;
    }
  }

 private:
  const planner::Values& node_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::Values& node, const Placement& placement) {
  return std::make_unique<ValuesOperator>(node, placement);
}

}  // namespace quadrille::exec
