#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"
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

/// Counts the runs of the key in an index: the short ones by reading them, and the long ones by
/// asking the directory.
class IndexCountOperator final : public Operator {
 public:
  IndexCountOperator(const planner::IndexCount& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        finder_(worker().readable().finder()),
        writer_(count_operands(node), keep()) {}

  Batches run(Batch& seed, Morsel /*morsel*/) override {
    writer_.clear();
    if (node_.key) {
      return node_.key->first == graph_position ? count_by_graph(seed) : count_runs(seed);
    }
    return count_all(seed);
  }

 private:
  Batches count_all(const Batch& seed) {
    add_count(no_id, finder_.find(node_.pattern));
    co_yield writer_.flush(seed);
  }

  Batches count_by_graph(const Batch& seed) {
    storage::Cursor graphs(worker().state(), storage::named_graphs_shape);
    IdQuad pattern = node_.pattern;
    for (std::uint64_t row = 0; row < graphs.rows(); ++row) {
      worker().poll_rarely(batch_rows);
      pattern[graph_position] = graphs.at(row, 0);
      if (const std::uint64_t count = finder_.find(pattern); count > 0) {
        add_count(pattern[graph_position], count);
      }
      if (writer_.room() == 0) {
        co_yield writer_.flush(seed);
      }
    }
    co_yield writer_.flush(seed);
  }

  Batches count_runs(const Batch& seed) {
    constexpr std::size_t keys_at_once = 256;
    const storage::QuadOrder& order =
        node_.pattern[graph_position] == no_id ? storage::posg : storage::gpos;
    const std::size_t column = order.column_of(node_.key->first);
    storage::Cursor index(worker().state(), order.shape);
    IdQuad prefix = order.to_row(node_.pattern);
    std::vector<Id> keys;
    for (RowRange rows = index.find(IdSpan(prefix).first(column)); !rows.empty();) {
      worker().poll();
      keys.resize(std::min<std::uint64_t>(rows.size(), keys_at_once));
      index.read(rows.begin, column, keys);
      std::size_t first = 0;
      for (std::size_t next = 1; next < keys.size(); ++next) {
        if (keys[next] != keys[first]) {
          add_count(keys[first], next - first);
          first = next;
        }
      }
      prefix[column] = keys.back();
      const RowRange last_run = index.find(IdSpan(prefix).first(column + 1));
      add_count(keys.back(), last_run.size());
      rows.begin = last_run.end;
      if (writer_.room() < keys_at_once) {
        co_yield writer_.flush(seed);
      }
    }
    co_yield writer_.flush(seed);
  }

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
