#include <algorithm>
#include <unordered_map>

#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

/// Asks the source once for each batch, with the values that the batch can join with.
class SourceJoinOperator final : public Operator {
 public:
  SourceJoinOperator(const planner::SourceJoin& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        reading_(node.reading(keep())),
        writer_(operands_of(reading_.columns), keep()),
        terms_(reading_.columns.size()),
        received_(terms_.size()) {
    reading_.poll = [this] { worker().poll(); };
  }

  Batches run(Batch& input, Morsel /*morsel*/) override {
    writer_.clear();
    index_input(input);
    const std::unique_ptr<planner::SourceRows> rows = node_.offer->open(reading_);
    // A source may be slow, and only the first solutions may be wanted.
    std::size_t room = 16;
    while (receive(*rows)) {
      const auto [begin, end] =
          rows_by_key_.equal_range(key_of([&](auto column) { return received_[column]; }));
      for (auto match = begin; match != end; ++match) {
        add_if_compatible(match->second);
        if (writer_.room() == 0) {
          co_yield writer_.flush(input);
        }
      }
      if (batch_rows - writer_.room() >= room) {
        room = std::min(4 * room, batch_rows / 2);
        co_yield writer_.flush(input);
        forget_terms();
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  static std::vector<planner::Operand> operands_of(const std::vector<Variable>& variables) {
    std::vector<planner::Operand> operands;
    operands.reserve(variables.size());
    for (const Variable variable : variables) {
      operands.push_back(planner::Operand::of(variable));
    }
    return operands;
  }

  [[nodiscard]] std::uint64_t key_of(const auto& id_in) const {
    std::uint64_t key = 0;
    for (const std::size_t column : key_columns_) {
      key = key * 0x9E3779B97F4A7C15U + bits_of(id_in(column));
    }
    return key;
  }

  /// The keys are the variables that both sides are sure to bind.
  void index_input(const Batch& input) {
    inputs_.clear();
    key_columns_.clear();
    reading_.narrowings.clear();
    for (const Variable variable : reading_.columns) {
      inputs_.emplace_back(input, variable);
      const Id* ids = input.find(variable);
      if (ids != nullptr && node_.offer->certain.contains(variable) &&
          std::find(ids, ids + input.size(), no_id) == ids + input.size()) {
        key_columns_.push_back(inputs_.size() - 1);
        reading_.narrowings.push_back({variable, distinct_terms({ids, ids + input.size()})});
      }
    }
    rows_by_key_.clear();
    for (RowIndex row = 0; row < input.size(); ++row) {
      rows_by_key_.emplace(key_of([&](auto column) { return inputs_[column][row]; }), row);
    }
  }

  [[nodiscard]] std::vector<Term> distinct_terms(std::vector<Id> ids) const {
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    std::vector<Term> terms;
    terms.reserve(ids.size());
    for (const Id id : ids) {
      terms.push_back(worker().terms().term(id));
    }
    return terms;
  }

  bool receive(planner::SourceRows& rows) {
    worker().poll_rarely(16);
    if (!rows.next(terms_)) {
      return false;
    }
    const dictionary::Lifetime lifetime = worker().execution().forgetting_stage() != nullptr
                                              ? dictionary::Lifetime::passing
                                              : dictionary::Lifetime::query;
    std::ranges::transform(terms_, received_.begin(), [&](std::optional<Term>& term) {
      return term ? worker().id_of(std::move(*term), lifetime) : no_id;
    });
    return true;
  }

  void add_if_compatible(RowIndex row) {
    joined_ = received_;
    for (std::size_t column = 0; column < joined_.size(); ++column) {
      if (!unify(joined_[column], inputs_[column][row])) {
        return;
      }
    }
    writer_.add_row(row, joined_);
  }

  void forget_terms() const {
    if (Execution& execution = worker().execution(); execution.forgetting_stage() == &stage()) {
      worker().memory().give_back(execution.environment().local_terms.forget_passing());
    }
  }

  const planner::SourceJoin& node_;
  planner::SourceReading reading_;
  MatchWriter writer_;
  std::vector<OperandReader> inputs_;
  std::vector<std::size_t> key_columns_;
  std::unordered_multimap<std::uint64_t, RowIndex> rows_by_key_;
  std::vector<std::optional<Term>> terms_;
  std::vector<Id> received_;
  std::vector<Id> joined_;
};

}  // namespace

OperatorPointer make_operator(const planner::SourceJoin& node, const Placement& placement) {
  return std::make_unique<SourceJoinOperator>(node, placement);
}

}  // namespace quadrille::exec
