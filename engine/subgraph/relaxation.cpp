#include "engine/subgraph/relaxation.hpp"

#include "planner/analysis/analysis.hpp"

namespace quadrille::engine::subgraph {
namespace {

using planner::certain_variables;

/// Hides all variables but those of `kept` that are certain.
Pattern projected(Pattern pattern, const VariableSet& kept) {
  const VariableSet visible = certain_variables(pattern) & kept;
  if (visible.includes(planner::possible_variables(pattern))) {
    return pattern;
  }
  return {algebra::Project{std::move(pattern), visible.list()}};
}

class Relaxer {
 public:
  explicit Relaxer(const VariableSet& outer) : outer_(outer) {}

  Pattern relax(const Pattern& pattern) { return std::visit(*this, pattern.node); }

  Pattern operator()(const algebra::Basic& basic) { return {basic}; }
  Pattern operator()(const algebra::Values& values) {
    return projected({values}, VariableSet(values.variables));
  }

  /// A constant reaches itself in no steps even where it is no node of the graph.
  Pattern operator()(const algebra::PathPattern& path) {
    return (planner::mentioned_variables(Pattern{path}) & outer_).empty() ? Pattern{path}
                                                                          : Pattern();
  }

  Pattern operator()(const algebra::Join& join) { return {algebra::Join{relax(join.operands)}}; }

  Pattern operator()(const algebra::Union& alternatives) {
    Pattern bound{algebra::Union{relax(alternatives.operands)}};
    const VariableSet common = certain_variables(bound);
    return projected(std::move(bound), common);
  }

  Pattern operator()(const algebra::Filter& filter) {
    algebra::Filter bound{relax(*filter.input)};
    const VariableSet known = certain_variables(*bound.input);
    for (const algebra::Expression& condition : filter.conditions) {
      if (!planner::has_exists(condition) &&
          known.includes(planner::mentioned_variables(condition))) {
        bound.conditions.push_back(condition);
      }
    }
    return bound.conditions.empty() ? std::move(*bound.input) : Pattern{std::move(bound)};
  }

  Pattern operator()(const algebra::Extend& extend) {
    Pattern input = relax(*extend.input);
    const auto* source = std::get_if<Variable>(&extend.expression.node);
    const bool is_certain = source != nullptr
                                ? certain_variables(input).contains(*source)
                                : std::holds_alternative<Term>(extend.expression.node);
    if (!is_certain) {
      return input;
    }
    return {algebra::Extend{std::move(input), extend.variable, extend.expression}};
  }

  Pattern operator()(const algebra::Graph& graph) {
    return within(graph.name, relax(*graph.input));
  }

  /// Without keys there is a group even if the input has no solution.
  Pattern operator()(const algebra::Group& group) {
    return group.keys.empty() ? Pattern() : projected(relax(*group.input), VariableSet(group.keys));
  }

  Pattern operator()(const algebra::Project& project) {
    return projected(relax(*project.input), VariableSet(project.variables));
  }

  /// The others keep or extend some of the solutions of their first input.
  Pattern operator()(const auto& node) {
    if constexpr (requires { node.left; }) {
      return relax(*node.left);
    } else {
      return relax(*node.input);
    }
  }

 private:
  std::vector<Pattern> relax(const std::vector<Pattern>& operands) {
    std::vector<Pattern> bounds;
    bounds.reserve(operands.size());
    for (const Pattern& operand : operands) {
      bounds.push_back(relax(operand));
    }
    return bounds;
  }

  const VariableSet& outer_;
};

}  // namespace

Pattern relaxed(const Pattern& pattern, const VariableSet& outer) {
  return Relaxer(outer).relax(pattern);
}

}  // namespace quadrille::engine::subgraph
