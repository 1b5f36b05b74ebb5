#include "exec/reading/merged_graph.hpp"

namespace quadrille::exec {

MergedGraph::MergedGraph(Worker& worker)
    : graphs_(worker.dataset().merged), finder_(worker.readable().finder()) {
  constexpr std::size_t max_searched_one_by_one = 16;
  if (!graphs_) {
    sources_ = {default_graph_id, no_id};
  } else {
    sources_ = graphs_->size() <= max_searched_one_by_one ? *graphs_ : std::vector{no_id};
  }
}

bool MergedGraph::includes(Id graph) const {
  return !graphs_ || std::binary_search(graphs_->begin(), graphs_->end(), graph);
}

bool MergedGraph::accepts(const IdQuad& quad) {
  const auto [graph, subject, predicate, object] = quad;
  if (graph == default_graph_id) {
    return true;
  }
  if (!includes(graph) ||
      (!graphs_ && finder_.find({default_graph_id, subject, predicate, object}) > 0)) {
    return false;
  }
  const std::uint64_t copies = finder_.find({no_id, subject, predicate, object});
  for (std::uint64_t copy = 0; copy < copies; ++copy) {
    if (const Id holder = finder_.at(copy)[graph_position]; includes(holder)) {
      return holder == graph;
    }
  }
  return false;
}

}  // namespace quadrille::exec
