#include "exec/pipelines/join_table.hpp"
#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

constexpr RowIndex pairs_at_a_time = 8;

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
    if (table_->is_unique() && !is_loose) {
      return extend(input);
    }
    return multiply(input, is_loose ? columns[0] : nullptr);
  }

 private:
  /// No solution has more than one match, so the input itself can be passed on.
  Batches extend(Batch& input) {
    select_rows(input.size(), matched_, [&](RowIndex row) { return keys_[row] != no_row; });
    narrow_rows(keys_, [](RowIndex key) { return key != no_row; });
    input.select(matched_, from_input_);
    input.gather(table_->solutions(), keys_, from_table_);
    merge_checked(input, table_->solutions(), keys_, node_.checks, keep());
    co_yield input;
  }

  /// `loose_keys` is the input's column for a key that may be unbound.
  Batches multiply(const Batch& input, const Id* loose_keys) {
    select_rows(input.size(), matched_,
                [&](RowIndex row) { return keys_[row] != no_row || loose_keys != nullptr; });
    count_ = 0;
    for (const RowIndex row : matched_) {
      const bool is_unbound = loose_keys != nullptr && loose_keys[row] == no_id;
      for (RowRange matches : candidates(keys_[row], is_unbound)) {
        while (pair_up(row, matches)) {
          co_yield join(input, std::exchange(count_, 0));
        }
      }
    }
    co_yield join(input, count_);
  }

  /// Takes as many of the matches as there is room for. Returns whether the output is full.
  bool pair_up(RowIndex row, RowRange& matches) {
    const std::size_t taken = std::min<std::size_t>(matches.size(), batch_rows - count_);
    // A fixed number at a time can be vectorised, and is mostly enough at the first go.
    for (std::size_t done = 0; done < taken; done += pairs_at_a_time) {
      const auto first = static_cast<RowIndex>(matches.begin + done);
      RowIndex* const input_rows = &input_rows_[count_ + done];
      RowIndex* const table_rows = &table_rows_[count_ + done];
      std::fill_n(input_rows, pairs_at_a_time, row);
      for (RowIndex pair = 0; pair < pairs_at_a_time; ++pair) {
        table_rows[pair] = first + pair;
      }
    }
    matches.begin += taken;
    count_ += taken;
    return count_ == batch_rows;
  }

  [[nodiscard]] std::array<RowRange, 2> candidates(RowIndex key, bool is_unbound) const {
    if (is_unbound) {
      return {RowRange{0, table_->solutions().size()}};
    }
    return {key == no_row ? RowRange() : table_->rows_with(key), table_->loose_rows()};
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
  std::vector<RowIndex> matched_;
  std::array<RowIndex, batch_rows + pairs_at_a_time> input_rows_{};
  std::array<RowIndex, batch_rows + pairs_at_a_time> table_rows_{};
  std::size_t count_ = 0;  // Of those.
  Batch output_;
};

}  // namespace

OperatorPointer make_operator(const planner::HashJoin& node, const Placement& placement) {
  return std::make_unique<HashJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
