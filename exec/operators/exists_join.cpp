#include "exec/key_table.hpp"
#include "exec/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

/// Tests each different combination of the passed variables once, and remembers the answers.
class ExistsJoinOperator final : public Operator {
 public:
  ExistsJoinOperator(const planner::ExistsJoin& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        right_(node.right, worker()),
        tested_(node.passed.size()),
        charge_(worker().memory()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    constexpr std::size_t max_remembered = 1 << 16;
    if (tested_.size() > max_remembered) {
      tested_.clear();
      answers_.clear();
    }
    tested_.insert(key_columns(input, node_.passed.list()), input.size(), numbers_);
    charge_.set(tested_.memory() + answers_.capacity() * sizeof(Id));
    if (tested_.size() > answers_.size()) {
      test_new_keys();
    }
    std::transform(numbers_.begin(), numbers_.end(), input.column(node_.result).begin(),
                   [&](RowIndex key) { return answers_[key]; });
    co_yield input;
  }

 private:
  void test_new_keys() {
    const std::size_t first = answers_.size();
    std::size_t undecided = tested_.size() - first;
    answers_.resize(tested_.size(), dictionary::false_id);
    seed_.reset(undecided);
    const KeyColumns keys = tested_.columns(first);
    for (std::size_t column = 0; column < keys.size(); ++column) {
      std::copy_n(keys[column], undecided, seed_.column(node_.passed.list()[column]).begin());
    }
    number_rows(seed_.column(node_.row), first);

    Batches batches = right_.run(seed_);
    while (const Batch* batch = undecided > 0 ? batches.next() : nullptr) {
      for (const Id number : IdSpan(batch->find(node_.row), batch->size())) {
        Id& answer = answers_[row_number(number)];
        undecided -= std::exchange(answer, dictionary::true_id) == dictionary::false_id ? 1 : 0;
      }
    }
  }

  const planner::ExistsJoin& node_;
  PipelineRunner right_;
  KeyTable tested_;
  std::vector<Id> answers_;
  MemoryCharge charge_;
  std::vector<RowIndex> numbers_;
  Batch seed_;
};

}  // namespace

OperatorPointer make_operator(const planner::ExistsJoin& node, const Placement& placement) {
  return std::make_unique<ExistsJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
