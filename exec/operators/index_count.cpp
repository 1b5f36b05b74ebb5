#include "exec/match_writer.hpp"
#include "exec/operator.hpp"
#include "proptables/quad_finder.hpp"

namespace quadrille::exec {
namespace {

std::vector<planner::Operand> count_operands(const planner::IndexCount& node) {
  // Without a key, a constant holds its place.
  std::vector operands{node.key ? planner::Operand::of(node.key->second)
                                : planner::Operand::of(default_graph_id)};
  for (const Variable result : node.results) {
    operands.push_back(planner::Operand::of(result));
  }
  return operands;
}

/// Steps from one value of the key to the next, and asks the directory for the count of each.
class IndexCountOperator final : public Operator {
 public:
  IndexCountOperator(const planner::IndexCount& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        finder_(worker().state(), worker().layout()),
        writer_(count_operands(node), keep()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    writer_.clear();
    if (!node_.key) {
      add_count(no_id, finder_.find(node_.pattern));
      co_yield writer_.flush(seed);
      co_return;
    }
    const std::size_t position = node_.key->first;
    const storage::QuadOrder& order =
        node_.pattern[graph_position] == no_id ? storage::posg : storage::gpos;
    const bool is_by_graph = position == graph_position;
    storage::Cursor keys(worker().state(), is_by_graph ? storage::named_graphs_shape : order.shape);
    const std::size_t column = is_by_graph ? 0 : order.column_of(position);
    IdQuad prefix = order.to_row(node_.pattern);
    IdQuad pattern = node_.pattern;
    for (RowRange rows = keys.find(IdSpan(prefix).first(column)); !rows.empty();) {
      worker().poll_rarely(batch_rows);
      pattern[position] = prefix[column] = keys.at(rows.begin, column);
      const RowRange same = keys.find(IdSpan(prefix).first(column + 1));
      rows.begin = same.end;
      if (const std::uint64_t count = is_by_graph ? finder_.find(pattern) : same.size();
          count > 0) {
        add_count(pattern[position], count);
      }
      if (writer_.room() == 0) {
        co_yield writer_.flush(seed);
      }
    }
    co_yield writer_.flush(seed);
  }

 private:
  void add_count(Id key, std::uint64_t count) {
    values_.assign(node_.results.size() + 1,
                   dictionary::integer_id(static_cast<std::int64_t>(count)));
    values_.front() = key;
    writer_.add_row(0, values_);
  }

  const planner::IndexCount& node_;
  proptables::QuadFinder finder_;
  MatchWriter writer_;
  std::vector<Id> values_;
};

}  // namespace

OperatorPointer make_operator(const planner::IndexCount& node, const Placement& placement) {
  return std::make_unique<IndexCountOperator>(node, placement);
}

}  // namespace quadrille::exec
