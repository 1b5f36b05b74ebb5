#include <bit>
#include <map>

#include "exec/batches/match_writer.hpp"
#include "exec/keys/key_table.hpp"
#include "exec/pipelines/pipeline_runner.hpp"
#include "exec/reading/source_matches.hpp"

namespace quadrille::exec {
namespace {

/// Searches breadth first, a batch of nodes at a time and no further than it is asked to. It
/// remembers its searches from recent starts.
class PathClosureOperator final : public Operator {
 public:
  PathClosureOperator(const planner::PathClosure& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        step_(node.step, worker()),
        finder_(worker().readable().finder()),
        writer_({&node.end, 1}, keep()),
        charge_(worker().memory()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    const OperandReader graphs(input, node_.graph);
    const OperandReader starts(input, node_.start);
    const OperandReader ends(input, node_.end);
    writer_.clear();
    for (std::size_t row = 0; row < input.size(); ++row) {
      Search& search = search_from(graphs[row], starts[row]);
      // With a bound end, that is all there is to give.
      const Id end = ends[row];
      const bool is_reached = end != no_id && reaches(search, end);
      std::size_t given = 0;
      for (std::uint64_t steps = 1;
           end == no_id ? has_more(search, given) : is_reached && given == 0; ++steps) {
        const IdSpan found =
            end == no_id ? search.visited.column(0).subspan(given) : IdSpan(&end, 1);
        given += write_ends(row, found);
        // A long search shows what it has now and then, as that may be all that is wanted.
        if (writer_.room() == 0 || (steps >= 16 && std::has_single_bit(steps))) {
          co_yield writer_.flush(input);
        }
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  struct Search {
    Id graph;
    KeyTable visited;
    /// The visited nodes from this one on have yet to be stepped from.
    std::size_t frontier = 0;
  };

  /// It holds until the next call.
  Search& search_from(Id graph, Id start) {
    constexpr std::size_t max_remembered_bytes = 4 << 20;
    constexpr std::size_t bytes_per_search = 256;
    if (const auto known = remembered_.find({graph, start}); known != remembered_.end()) {
      return known->second;
    }
    if (remembered_bytes_ > max_remembered_bytes) {
      remembered_.clear();
      remembered_bytes_ = 0;
    }
    Search search{graph, KeyTable(1, worker().execution())};
    remembered_bytes_ += bytes_per_search;
    if (node_.includes_start) {
      search.visited.insert({&start}, 1, numbers_);
      search.frontier = 1;
    }
    take_step({&start, 1}, search);
    // A term that is not in the graph has no edges, so it cannot have reached another.
    if (node_.start_must_be_node && search.visited.size() == 1 &&
        search.visited.column(0).front() == start && !is_node(graph, start)) {
      search.visited.clear();
      search.frontier = 0;
    }
    return remembered_.emplace(std::pair(graph, start), std::move(search)).first->second;
  }

  /// Steps from some of the frontier. Returns false if there is none.
  bool advance(Search& search) {
    if (!node_.repeats || search.frontier == search.visited.size()) {
      return false;
    }
    const IdSpan frontier = search.visited.column(0).subspan(search.frontier);
    const std::size_t count = std::min(frontier.size(), batch_rows);
    search.frontier += count;
    take_step(frontier.first(count), search);
    return true;
  }

  bool has_more(Search& search, std::size_t given) {
    while (given == search.visited.size() && advance(search)) {
    }
    return given < search.visited.size();
  }

  bool reaches(Search& search, Id end) {
    do {
      search.visited.find({&end}, 1, numbers_);
    } while (numbers_.front() == KeyTable::absent && advance(search));
    return numbers_.front() != KeyTable::absent;
  }

  /// Returns how many there was room for.
  std::size_t write_ends(std::size_t row, IdSpan ends) {
    const std::size_t count = std::min(ends.size(), writer_.room());
    writer_.add(row, count);
    const std::span<Id> cells = writer_.cells(0);
    std::copy_n(ends.begin(), cells.size(), cells.begin());
    return count;
  }

  void take_step(IdSpan nodes, Search& search) {
    seed_.reset(nodes.size());
    std::copy(nodes.begin(), nodes.end(), seed_.column(node_.from).begin());
    if (node_.graph.is_variable()) {
      const std::span<Id> graphs = seed_.column(node_.graph.variable);
      std::fill(graphs.begin(), graphs.end(), search.graph);
    }
    for (Batches batches = step_.run(seed_); const Batch* batch = batches.next();) {
      const std::size_t before = search.visited.memory();
      search.visited.insert({batch->find(node_.to)}, batch->size(), numbers_);
      remembered_bytes_ += search.visited.memory() - before;
      charge_.set(remembered_bytes_);
    }
  }

  bool has_match(const IdQuad& pattern) {
    return worker().readable().source != nullptr
               ? SourceMatches(pattern, worker()).next().has_value()
               : finder_.find(pattern) > 0;
  }

  bool is_node(Id graph, Id term) {
    const auto appears_in = [&](Id source) {
      return has_match({source, term, no_id, no_id}) || has_match({source, no_id, no_id, term});
    };
    if (graph != merged_graph_id) {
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
  std::map<std::pair<Id, Id>, Search> remembered_;
  std::size_t remembered_bytes_ = 0;
  Batch seed_;
  std::vector<RowIndex> numbers_;
};

}  // namespace

OperatorPointer make_operator(const planner::PathClosure& node, const Placement& placement) {
  return std::make_unique<PathClosureOperator>(node, placement);
}

}  // namespace quadrille::exec
