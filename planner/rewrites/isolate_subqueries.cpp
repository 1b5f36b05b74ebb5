#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

/// The projection of the query itself, if it has one.
const algebra::Pattern* outermost_projection(const algebra::Pattern& pattern) {
  if (const auto* slice = std::get_if<algebra::Slice>(&pattern.node)) {
    return outermost_projection(*slice->input);
  }
  if (const auto* distinct = std::get_if<algebra::Distinct>(&pattern.node)) {
    return outermost_projection(*distinct->input);
  }
  return &pattern;
}

}  // namespace

void isolate_subqueries(algebra::Pattern& pattern, const VariableSet& wanted,
                        algebra::VariableTable& variables) {
  const algebra::Pattern* outermost = outermost_projection(pattern);
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    auto* project = std::get_if<algebra::Project>(&node.node);
    // A template may ask for more than the subquery that is its whole WHERE clause projects.
    if (project == nullptr ||
        (&node == outermost && VariableSet(project->variables).includes(wanted))) {
      return;
    }
    Renaming renaming;
    for (const Variable local :
         mentioned_variables(*project->input) - VariableSet(project->variables)) {
      renaming[local] = alias_of(local, variables);
    }
    rename(*project->input, renaming);
  });
}

}  // namespace quadrille::planner
