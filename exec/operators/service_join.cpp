#include "exec/federation/federation.hpp"
#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

class ServiceJoinOperator final : public Operator {
 public:
  ServiceJoinOperator(const planner::ServiceJoin& node, const Placement& placement)
      : Operator(placement), node_(node), from_input_(keep() | node.columns) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    matches_ = worker().execution().environment().federation->matches_for(node_, input, worker());
    input_rows_.clear();
    remote_rows_.clear();
    for (RowIndex row = 0; row < input.size(); ++row) {
      for (std::size_t match = 0; match < matches_[row]->rows; ++match) {
        input_rows_.push_back(row);
        remote_rows_.push_back(matches_[row]->cells.data() + match * node_.columns.size());
        if (input_rows_.size() == batch_rows) {
          co_yield join(input);
        }
      }
    }
    co_yield join(input);
  }

 private:
  /// Merges the pairs so far, and drops those that disagree on a variable that was not sent.
  Batch& join(const Batch& input) {
    worker().poll();
    output_.reset(input_rows_.size());
    output_.gather(input, input_rows_, from_input_);
    select_all(output_.size(), compatible_);
    for (std::size_t column = 0; column < node_.columns.size(); ++column) {
      const std::span<Id> cells = output_.column_or_unbound(node_.columns.list()[column]);
      narrow_rows(compatible_,
                  [&](RowIndex row) { return unify(cells[row], remote_rows_[row][column]); });
    }
    output_.select(compatible_, keep());
    input_rows_.clear();
    remote_rows_.clear();
    return output_;
  }

  const planner::ServiceJoin& node_;
  VariableSet from_input_;
  std::vector<const ServiceMatches*> matches_;
  std::vector<RowIndex> input_rows_;
  std::vector<const Id*> remote_rows_;
  std::vector<RowIndex> compatible_;
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::ServiceJoin& node, const Placement& placement) {
  return std::make_unique<ServiceJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
