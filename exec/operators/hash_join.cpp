#include "exec/join_table.hpp"
#include "exec/operator.hpp"

namespace quadrille::exec {
namespace {

class HashJoinOperator final : public Operator {
 public:
  HashJoinOperator(const planner::HashJoin& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        from_input_(keep() | node.checks),
        from_table_(keep() - node.checks) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    if (table_ == nullptr) {
      table_ = &JoinTable::of(stage(), worker());
    }
    const KeyColumns columns = key_columns(input, table_->key_variables());
    table_->keys().find(columns, input.size(), keys_);
    const bool is_loose = node_.keys.empty() && !columns.empty();
    std::size_t count = 0;
    for (RowIndex row = 0; row < input.size(); ++row) {
      if (keys_[row] == KeyTable::absent && !is_loose) {
        continue;
      }
      const bool is_unbound = is_loose && (columns[0] == nullptr || columns[0][row] == no_id);
      for (const RowList matches : candidates(keys_[row], is_unbound)) {
        for (const RowIndex match : matches) {
          input_rows_[count] = row;
          table_rows_[count] = match;
          if (++count == batch_rows) {
            co_yield join(input, std::exchange(count, 0));
          }
        }
      }
    }
    co_yield join(input, count);
  }

 private:
  [[nodiscard]] std::array<RowList, 2> candidates(RowIndex key, bool is_unbound) const {
    if (is_unbound) {
      return {table_->all_rows()};
    }
    return {key == KeyTable::absent ? RowList() : table_->rows_with(key), table_->loose_rows()};
  }

  Batch& join(const Batch& input, std::size_t count) {
    worker().poll();
    output_.reset(count);
    if (count > 0) {
      output_.gather(input, input_rows_, from_input_);
      output_.gather(table_->solutions(), table_rows_, from_table_);
      merge_checked(output_, table_->solutions(), table_rows_, node_.checks, keep());
    }
    return output_;
  }

  const planner::HashJoin& node_;
  VariableSet from_input_;
  VariableSet from_table_;
  const JoinTable* table_ = nullptr;
  std::vector<RowIndex> keys_;
  std::array<RowIndex, batch_rows> input_rows_{};
  std::array<RowIndex, batch_rows> table_rows_{};
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::HashJoin& node, const Placement& placement) {
  return std::make_unique<HashJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
