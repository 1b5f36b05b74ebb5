#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

/// Takes the outermost BINDs that no sort key reads off a pattern, the outermost first.
std::vector<algebra::Extend> take_unsorted(algebra::OrderBy& order) {
  VariableSet sorted;
  for (const algebra::OrderKey& key : order.keys) {
    sorted.add(mentioned_variables(key.expression));
  }
  std::vector<algebra::Extend> taken;
  while (auto* extend = std::get_if<algebra::Extend>(&order.input->node)) {
    if (sorted.contains(extend->variable) ||
        !std::holds_alternative<algebra::Call>(extend->expression.node) ||
        !is_repeatable(extend->expression)) {
      break;
    }
    taken.push_back(std::move(*extend));
    std::swap(order.input, taken.back().input);
  }
  return taken;
}

}  // namespace

void extend_after_slice(algebra::Pattern& pattern) {
  for_each_pattern(pattern, [](algebra::Pattern& node) {
    auto* slice = std::get_if<algebra::Slice>(&node.node);
    auto* project = slice != nullptr ? std::get_if<algebra::Project>(&slice->input->node) : nullptr;
    auto* order =
        project != nullptr ? std::get_if<algebra::OrderBy>(&project->input->node) : nullptr;
    std::vector<algebra::Extend> taken =
        order != nullptr ? take_unsorted(*order) : std::vector<algebra::Extend>();
    if (taken.empty()) {
      return;
    }
    algebra::Pattern rest{algebra::Slice{std::move(project->input), slice->offset, slice->limit}};
    for (auto extend = taken.rbegin(); extend != taken.rend(); ++extend) {
      rest = {algebra::Extend{std::move(rest), extend->variable, std::move(extend->expression)}};
    }
    node = {algebra::Project{std::move(rest), std::move(project->variables)}};
  });
}

}  // namespace quadrille::planner
