#include "engine/subgraph/reduction.hpp"

#include <algorithm>

namespace quadrille::engine::subgraph {

std::vector<IdQuad> reduce(std::vector<IdQuad> statements, TrialGraph& graph,
                           const std::function<bool()>& is_enough) {
  // A trial takes time in proportion to the graph, and a large graph gets only so much of it.
  std::size_t effort_left = 16 * statements.size() + 500'000;
  for (std::size_t stride = statements.size(); !statements.empty();) {
    const std::size_t size_before = statements.size();
    for (std::size_t end = size_before; end > 0;) {
      if (statements.size() > max_irreducible_statements && effort_left < statements.size()) {
        return statements;
      }
      effort_left -= std::min(effort_left, statements.size());
      const auto last = statements.begin() + static_cast<std::ptrdiff_t>(end);
      end -= std::min(end, stride);
      const auto first = statements.begin() + static_cast<std::ptrdiff_t>(end);
      graph.remove({first, last});
      if (is_enough()) {
        statements.erase(first, last);
      } else {
        graph.insert({first, last});
      }
    }
    // Under negation, dropping one statement can free another that was needed until then.
    if (stride == 1 && statements.size() == size_before) {
      break;
    }
    const std::size_t shrinkage = statements.size() == size_before && stride < size_before ? 4 : 2;
    stride = (std::min(stride, statements.size()) + shrinkage - 1) / shrinkage;
  }
  return statements;
}

}  // namespace quadrille::engine::subgraph
