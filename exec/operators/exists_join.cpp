#include <algorithm>
#include <numeric>

#include "exec/keys/key_table.hpp"
#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

/// Tests each different combination of the passed variables once, and remembers the answers, unless
/// they prove to be seldom asked for again.
class ExistsJoinOperator final : public Operator {
 public:
  ExistsJoinOperator(const planner::ExistsJoin& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        right_(node.right, worker()),
        tested_(node.passed.size(), worker().execution()),
        charge_(worker().memory()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    constexpr std::size_t max_remembered = 1 << 16;
    if (tested_.size() > max_remembered) {
      remembers_ = std::exchange(rows_seen_, 0) > 2 * tested_.size();
      tested_.clear();
      answers_.clear();
    }
    keys_ = key_columns(input, node_.passed.list());
    if (remembers_) {
      recall_or_test(input);
    } else {
      answers_.clear();
      test_new_keys(input.size());
      std::ranges::copy(answers_, input.column(node_.result).begin());
    }
    co_yield input;
  }

 private:
  void recall_or_test(Batch& input) {
    rows_seen_ += input.size();
    tested_.insert(keys_, input.size(), numbers_);
    charge_.set(tested_.memory() + answers_.capacity() * sizeof(Id));
    keys_ = tested_.columns(0);
    test_new_keys(tested_.size());
    std::transform(numbers_.begin(), numbers_.end(), input.column(node_.result).begin(),
                   [&](RowIndex key) { return answers_[key]; });
  }

  void test_new_keys(std::size_t count) {
    std::vector<RowIndex> keys(count - answers_.size());
    std::iota(keys.begin(), keys.end(), answers_.size());
    answers_.resize(count, dictionary::false_id);
    test(keys);
  }

  /// One key may have any number of solutions that the others would have to wait for. The keys
  /// that are left are then tried anew in halves, so that none is tried more than a few times.
  void test(RowList keys) {
    if (keys.empty() || try_together(keys)) {
      return;
    }
    std::vector<RowIndex> left(keys.begin(), keys.end());
    narrow_rows(left, [&](RowIndex key) { return answers_[key] == dictionary::false_id; });
    test(RowList(left).first(left.size() / 2));
    test(RowList(left).subspan(left.size() / 2));
  }

  /// Returns false if it gave up, having seen too many solutions that told it nothing new.
  bool try_together(RowList keys) {
    constexpr std::size_t max_solutions_per_answer = 4 * batch_rows;
    seed_with(keys);
    std::size_t decided = 0;
    std::size_t solutions = 0;
    Batches batches = right_.run(seed_);
    while (const Batch* batch = decided < keys.size() ? batches.next() : nullptr) {
      for (const Id number : IdSpan(batch->find(node_.row), batch->size())) {
        Id& answer = answers_[row_number(number)];
        decided += std::exchange(answer, dictionary::true_id) == dictionary::false_id ? 1 : 0;
      }
      solutions += batch->size();
      if (solutions > decided * max_solutions_per_answer) {
        return false;
      }
    }
    return true;
  }

  void seed_with(RowList keys) {
    seed_.reset(keys.size());
    for (std::size_t column = 0; column < node_.passed.size(); ++column) {
      std::transform(keys.begin(), keys.end(), seed_.column(node_.passed.list()[column]).begin(),
                     [ids = keys_[column]](RowIndex key) { return ids[key]; });
    }
    std::transform(keys.begin(), keys.end(), seed_.column(node_.row).begin(), row_cell);
  }

  const planner::ExistsJoin& node_;
  PipelineRunner right_;
  KeyTable tested_;
  bool remembers_ = true;
  std::size_t rows_seen_ = 0;
  KeyColumns keys_;
  std::vector<Id> answers_;  // For each of those.
  MemoryCharge charge_;
  std::vector<RowIndex> numbers_;
  Batch seed_;
};

}  // namespace

OperatorPointer make_operator(const planner::ExistsJoin& node, const Placement& placement) {
  return std::make_unique<ExistsJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
