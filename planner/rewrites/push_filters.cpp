#include "planner/analysis/analysis.hpp"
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
  algebra::Expression expression;
  VariableSet variables;
};

using MovingConditions = std::vector<MovingCondition>;

/// Removes and returns the conditions that read nothing but these variables.
MovingConditions take_decided(MovingConditions& conditions, const VariableSet& certain) {
  const auto decided = std::stable_partition(conditions.begin(), conditions.end(), [&](auto& each) {
    return !certain.includes(each.variables);
  });
  MovingConditions taken(std::make_move_iterator(decided),
                         std::make_move_iterator(conditions.end()));
  conditions.erase(decided, conditions.end());
  return taken;
}

void add_to_filter(algebra::Pattern& pattern, MovingConditions& conditions) {
  if (!conditions.empty() && !std::holds_alternative<algebra::Filter>(pattern.node)) {
    pattern = {algebra::Filter{std::move(pattern)}};
  }
  for (MovingCondition& condition : conditions) {
    std::get<algebra::Filter>(pattern.node).conditions.push_back(std::move(condition.expression));
  }
}

/// Moves all the conditions of a filter together, since finding a pattern's certain variables
/// takes a walk over it.
class ConditionMover {
 public:
  explicit ConditionMover(const std::function<void()>& poll) : poll_(poll) {}

  /// Removes the conditions that find a place strictly within the pattern.
  void push_beneath(algebra::Pattern& pattern, MovingConditions& conditions) {
    if (conditions.empty()) {
      return;
    }
    poll_();
    std::visit(
        Overloaded{[&](algebra::Join& join) { push_into_join(join, conditions); },
                   [&](algebra::Union& branches) { push_into_union(branches, conditions); },
                   [&](algebra::LeftJoin& join) { push_into(*join.left, conditions); },
                   [&](algebra::Minus& minus) { push_into(*minus.left, conditions); },
                   [&](algebra::Extend& extend) { push_into(*extend.input, conditions); },
                   [&](algebra::Graph& graph) { push_into(*graph.input, conditions); },
                   [&](algebra::Project& project) {
                     place(*project.input, take_decided(conditions, certain_variables(pattern)));
                   },
                   [&](algebra::Group& group) { push_into_group(group, conditions); },
                   [&](algebra::Filter& filter) { push_beneath(*filter.input, conditions); },
                   [&](algebra::OrderBy& order) { push_into(*order.input, conditions); },
                   [&](algebra::Distinct& distinct) { push_beneath(*distinct.input, conditions); },
                   [](auto& /*other*/) {}},
        pattern.node);
  }

 private:
  /// Puts the conditions on the pattern, or further down.
  void place(algebra::Pattern& pattern, MovingConditions conditions) {
    push_beneath(pattern, conditions);
    add_to_filter(pattern, conditions);
  }

  void push_into(algebra::Pattern& input, MovingConditions& conditions) {
    place(input, take_decided(conditions, certain_variables(input)));
  }

  /// Conditions on triples stay above their join, whose planner puts each at its earliest place.
  void push_into_join(algebra::Join& join, MovingConditions& conditions) {
    for (algebra::Pattern& operand : join.operands) {
      MovingConditions decided = take_decided(conditions, certain_variables(operand));
      push_beneath(operand, decided);
      std::move(decided.begin(), decided.end(), std::back_inserter(conditions));
    }
  }

  void push_into_union(algebra::Union& branches, MovingConditions& conditions) {
    if (branches.operands.size() > max_copies) {
      return;
    }
    for (algebra::Pattern& branch : branches.operands) {
      place(branch, conditions);
    }
    conditions.clear();
  }

  void push_into_group(algebra::Group& group, MovingConditions& conditions) {
    // Without keys there is a group even if no solution passes.
    if (!group.keys.empty()) {
      const VariableSet keys = VariableSet(group.keys) & certain_variables(*group.input);
      place(*group.input, take_decided(conditions, keys));
    }
  }

  const std::function<void()>& poll_;
};

}  // namespace

void push_filters(algebra::Pattern& pattern, const std::function<void()>& poll) {
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    if (auto* join = std::get_if<algebra::LeftJoin>(&node.node)) {
      split_conjunctions(join->conditions);
    }
    auto* filter = std::get_if<algebra::Filter>(&node.node);
    if (filter == nullptr) {
      return;
    }
    split_conjunctions(filter->conditions);
    MovingConditions moving;
    for (algebra::Expression& condition : std::exchange(filter->conditions, {})) {
      // An EXISTS depends on the active graph as well as on its variables.
      if (!is_repeatable(condition) || has_exists(condition)) {
        filter->conditions.push_back(std::move(condition));
        continue;
      }
      VariableSet variables = mentioned_variables(condition);
      moving.push_back({std::move(condition), std::move(variables)});
    }
    ConditionMover(poll).push_beneath(*filter->input, moving);
    add_to_filter(node, moving);
    if (filter->conditions.empty()) {
      node = algebra::Pattern(std::move(*filter->input));
    }
  });
}

}  // namespace quadrille::planner
