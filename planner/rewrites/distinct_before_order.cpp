#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {

void distinct_before_order(algebra::Pattern& pattern) {
  for_each_pattern(pattern, [](algebra::Pattern& node) {
    auto* distinct = std::get_if<algebra::Distinct>(&node.node);
    if (distinct == nullptr) {
      return;
    }
    auto& project = std::get<algebra::Project>(distinct->input->node);
    auto* order = std::get_if<algebra::OrderBy>(&project.input->node);
    const VariableSet projected(project.variables);
    if (order == nullptr ||
        !std::all_of(order->keys.begin(), order->keys.end(), [&](const algebra::OrderKey& key) {
          return projected.includes(mentioned_variables(key.expression));
        })) {
      return;
    }
    std::vector<algebra::OrderKey> keys = std::move(order->keys);
    *project.input = algebra::Pattern(std::move(*order->input));
    node = {algebra::OrderBy{std::move(node), std::move(keys)}};
  });
}

}  // namespace quadrille::planner
