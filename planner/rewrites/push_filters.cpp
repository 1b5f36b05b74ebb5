#include "planner/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

/// A condition is copied into each branch of a union only up to this many.
constexpr std::size_t max_copies = 16;

void split_conjunctions(std::vector<algebra::Expression>& conditions) {
  for (algebra::Expression& condition : std::exchange(conditions, {})) {
    auto* call = std::get_if<algebra::Call>(&condition.node);
    if (call == nullptr || call->function != algebra::Function::logical_and) {
      conditions.push_back(std::move(condition));
      continue;
    }
    split_conjunctions(call->arguments);
    std::move(call->arguments.begin(), call->arguments.end(), std::back_inserter(conditions));
  }
}

struct MovingCondition {
  const algebra::Expression& expression;
  VariableSet variables;

  [[nodiscard]] bool is_decided_by(const algebra::Pattern& pattern) const {
    return certain_variables(pattern).includes(variables);
  }
};

bool push_beneath(algebra::Pattern& pattern, const MovingCondition& condition);

/// Puts the condition on the pattern, or further down.
void place_condition(algebra::Pattern& pattern, const MovingCondition& condition) {
  if (push_beneath(pattern, condition)) {
    return;
  }
  if (!std::holds_alternative<algebra::Filter>(pattern.node)) {
    pattern = {algebra::Filter{std::move(pattern)}};
  }
  std::get<algebra::Filter>(pattern.node).conditions.push_back(condition.expression);
}

bool push_into(algebra::Pattern& input, const MovingCondition& condition) {
  const bool is_possible = condition.is_decided_by(input);
  if (is_possible) {
    place_condition(input, condition);
  }
  return is_possible;
}

/// Conditions on triples stay above their join, whose planner puts each at its earliest place.
bool push_into_join(algebra::Join& join, const MovingCondition& condition) {
  return std::any_of(join.operands.begin(), join.operands.end(), [&](algebra::Pattern& operand) {
    return condition.is_decided_by(operand) && push_beneath(operand, condition);
  });
}

bool push_into_union(algebra::Union& branches, const MovingCondition& condition) {
  if (branches.operands.size() > max_copies) {
    return false;
  }
  for (algebra::Pattern& branch : branches.operands) {
    place_condition(branch, condition);
  }
  return true;
}

/// Returns whether the condition found a place strictly within the pattern.
bool push_beneath(algebra::Pattern& pattern, const MovingCondition& condition) {
  return std::visit(
      Overloaded{
          [&](algebra::Join& join) { return push_into_join(join, condition); },
          [&](algebra::Union& branches) { return push_into_union(branches, condition); },
          [&](algebra::LeftJoin& join) { return push_into(*join.left, condition); },
          [&](algebra::Minus& minus) { return push_into(*minus.left, condition); },
          [&](algebra::Extend& extend) { return push_into(*extend.input, condition); },
          [&](algebra::Graph& graph) { return push_into(*graph.input, condition); },
          [&](algebra::Project& project) {
            return condition.is_decided_by(pattern) && push_into(*project.input, condition);
          },
          [&](algebra::Group& group) {
            // Without keys there is a group even if no solution passes.
            return !group.keys.empty() && VariableSet(group.keys).includes(condition.variables) &&
                   push_into(*group.input, condition);
          },
          [&](algebra::Filter& filter) { return push_beneath(*filter.input, condition); },
          [&](algebra::OrderBy& order) { return push_into(*order.input, condition); },
          [&](algebra::Distinct& distinct) { return push_beneath(*distinct.input, condition); },
          [](auto& /*other*/) { return false; }},
      pattern.node);
}

}  // namespace

void push_filters(algebra::Pattern& pattern) {
  for_each_pattern(pattern, [](algebra::Pattern& node) {
    if (auto* join = std::get_if<algebra::LeftJoin>(&node.node)) {
      split_conjunctions(join->conditions);
    }
    auto* filter = std::get_if<algebra::Filter>(&node.node);
    if (filter == nullptr) {
      return;
    }
    split_conjunctions(filter->conditions);
    std::erase_if(filter->conditions, [&](const algebra::Expression& condition) {
      // An EXISTS depends on the active graph as well as on its variables.
      return is_repeatable(condition) && !has_exists(condition) &&
             push_beneath(*filter->input, {condition, mentioned_variables(condition)});
    });
    if (filter->conditions.empty()) {
      node = algebra::Pattern(std::move(*filter->input));
    }
  });
}

}  // namespace quadrille::planner
