#include "engine/subgraph/trial_graph.hpp"

#include <algorithm>

namespace quadrille::engine::subgraph {
namespace {

constexpr std::uint64_t trial_store_memory = std::uint64_t{64} << 20U;
/// Small pages are quick to rewrite, which each trial does.
constexpr unsigned trial_page_rows = 128;
/// Roughly, with its share of the text.
constexpr std::size_t trial_statement_bytes = 160;

}  // namespace

TrialGraph::TrialGraph(StatementSet& source)
    : source_(source),
      charge_(source.memory()),
      transaction_(Store::in_memory(
                       {.memory = trial_store_memory, .threads = 1, .page_rows = trial_page_rows})
                       .begin()) {}

void TrialGraph::catch_up() {
  const std::vector<IdQuad>& all = source_.statements();
  charge_.set(all.size() * trial_statement_bytes);
  std::vector<IdQuad> absent;
  std::ranges::set_difference(all, taken_, std::back_inserter(absent));
  insert(absent);
  taken_ = all;
}

void TrialGraph::insert(std::span<const IdQuad> absent) {
  for (const IdQuad& statement : absent) {
    source_.poll();
    transaction_.insert(dictionary::to_quad(statement, source_.terms()));
    ++graph_sizes_[statement[graph_position]];
  }
}

void TrialGraph::remove(std::span<const IdQuad> present) {
  for (const IdQuad& statement : present) {
    source_.poll();
    const Quad quad = dictionary::to_quad(statement, source_.terms());
    transaction_.remove(quad);
    if (--graph_sizes_[statement[graph_position]] == 0 && quad.graph) {
      transaction_.drop_graph(*quad.graph);
    }
  }
}

}  // namespace quadrille::engine::subgraph
