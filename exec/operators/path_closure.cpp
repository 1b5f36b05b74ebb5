#include <map>

#include "exec/key_table.hpp"
#include "exec/match_writer.hpp"
#include "exec/pipeline_runner.hpp"
#include "proptables/quad_finder.hpp"

namespace quadrille::exec {
namespace {

/// Searches breadth first, a batch of nodes at a time, and remembers what recent starts reach.
class PathClosureOperator final : public Operator {
 public:
  PathClosureOperator(const planner::PathClosure& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        step_(node.step, worker()),
        finder_(worker().state(), worker().layout()),
        writer_({&node.end, 1}, keep()),
        charge_(worker().memory()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    const OperandReader graphs(input, node_.graph);
    const OperandReader starts(input, node_.start);
    const OperandReader ends(input, node_.end);
    writer_.clear();
    for (std::size_t row = 0; row < input.size(); ++row) {
      IdSpan reached = reached_from(graphs[row], starts[row]);
      if (ends[row] != no_id) {
        const auto [begin, end] = std::equal_range(reached.begin(), reached.end(), ends[row]);
        reached = {begin, end};
      }
      while (!reached.empty()) {
        const std::size_t count = std::min(reached.size(), writer_.room());
        writer_.add(row, count);
        const std::span<Id> cells = writer_.cells(0);
        std::copy_n(reached.begin(), cells.size(), cells.begin());
        reached = reached.subspan(count);
        if (writer_.room() == 0) {
          co_yield writer_.flush(input);
        }
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  /// In order. It holds until the next call.
  const std::vector<Id>& reached_from(Id graph, Id start) {
    constexpr std::size_t max_remembered_bytes = 4 << 20;
    constexpr std::size_t bytes_per_start = 96;
    if (const auto known = remembered_.find({graph, start}); known != remembered_.end()) {
      return known->second;
    }
    if (remembered_bytes_ > max_remembered_bytes) {
      remembered_.clear();
      remembered_bytes_ = 0;
    }
    std::vector<Id> reached = search(graph, start);
    remembered_bytes_ += reached.size() * sizeof(Id) + bytes_per_start;
    charge_.set(remembered_bytes_);
    return remembered_[{graph, start}] = std::move(reached);
  }

  std::vector<Id> search(Id graph, Id start) {
    KeyTable visited(1, worker().execution());
    take_step(graph, {&start, 1}, visited);
    for (std::size_t next = 0; node_.repeats && next < visited.size();) {
      const IdSpan frontier = visited.column(0).subspan(next);
      const std::size_t count = std::min(frontier.size(), batch_rows);
      next += count;
      take_step(graph, frontier.first(count), visited);
    }
    if (node_.includes_start) {
      visited.insert({&start}, 1, numbers_);
    }
    // A term that is not in the graph has no edges, so it cannot have reached another.
    if (node_.start_must_be_node && visited.size() == 1 && visited.column(0).front() == start &&
        !is_node(graph, start)) {
      return {};
    }
    std::vector<Id> reached(visited.column(0).begin(), visited.column(0).end());
    std::sort(reached.begin(), reached.end(), [&](Id left, Id right) {
      worker().poll_rarely(1 << 16);
      return left < right;
    });
    return reached;
  }

  void take_step(Id graph, IdSpan nodes, KeyTable& visited) {
    seed_.reset(nodes.size());
    std::copy(nodes.begin(), nodes.end(), seed_.column(node_.from).begin());
    if (node_.graph.is_variable()) {
      const std::span<Id> graphs = seed_.column(node_.graph.variable);
      std::fill(graphs.begin(), graphs.end(), graph);
    }
    for (Batches batches = step_.run(seed_); const Batch* batch = batches.next();) {
      visited.insert({batch->find(node_.to)}, batch->size(), numbers_);
      charge_.set(remembered_bytes_ + visited.memory());
    }
  }

  bool is_node(Id graph, Id term) {
    const auto appears_in = [&](Id source) {
      return finder_.find({source, term, no_id, no_id}) > 0 ||
             finder_.find({source, no_id, no_id, term}) > 0;
    };
    if (graph != planner::merged_graph_id) {
      return appears_in(graph);
    }
    const std::optional<std::vector<Id>>& merged = worker().dataset().merged;
    return merged ? std::any_of(merged->begin(), merged->end(), appears_in)
                  : appears_in(default_graph_id) || appears_in(no_id);
  }

  const planner::PathClosure& node_;
  PipelineRunner step_;
  proptables::QuadFinder finder_;
  MatchWriter writer_;
  MemoryCharge charge_;
  std::map<std::pair<Id, Id>, std::vector<Id>> remembered_;
  std::size_t remembered_bytes_ = 0;
  Batch seed_;
  std::vector<RowIndex> numbers_;
};

}  // namespace

OperatorPointer make_operator(const planner::PathClosure& node, const Placement& placement) {
  return std::make_unique<PathClosureOperator>(node, placement);
}

}  // namespace quadrille::exec
