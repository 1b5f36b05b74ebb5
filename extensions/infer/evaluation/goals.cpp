#include "extensions/infer/evaluation/goals.hpp"

#include <algorithm>
#include <numeric>

namespace quadrille::infer {
namespace {

/// A known subject or object narrows a pattern far more than a known predicate.
int narrowness(GoalShape shape) {
  return (gives(shape, subject_position) ? 3 : 0) + (gives(shape, object_position) ? 2 : 0) +
         (gives(shape, predicate_position) ? 1 : 0);
}

/// A rule with those of the `earlier` premises that are linked to a pattern by shared variables.
Rule lead_up_to(const IdPattern& pattern, const IdRule& rule, std::vector<std::size_t> earlier) {
  const Rule& whole = *rule.rule;
  Rule part{.name = whole.name,
            .place = whole.place,
            .variables = whole.variables,
            .graph = whole.graph,
            .seed = whole.seed};
  planner::VariableSet linked = pattern.variables();
  const auto try_link = [&](std::size_t premise) {
    const planner::VariableSet variables = rule.premises[premise].variables();
    if ((variables & linked).empty()) {
      return false;
    }
    linked.add(variables);
    part.premises.push_back(whole.premises[premise]);
    return true;
  };
  while (std::erase_if(earlier, try_link) > 0) {
  }
  return part;
}

}  // namespace

GoalShape shape_of(const IdPattern& pattern, const planner::VariableSet& known) {
  GoalShape shape = 0;
  for (std::size_t position = subject_position; position < pattern.operands.size(); ++position) {
    const planner::Operand& operand = pattern.operands[position];
    shape |= !operand.is_variable() || known.contains(operand.variable) ? 1U << position : 0;
  }
  return shape;
}

void Goals::add(IdQuad goal) {
  goal[graph_position] = no_id;
  GoalShape shape = 0;
  for (std::size_t position = 0; position < goal.size(); ++position) {
    shape |= goal[position] != no_id ? 1U << position : 0;
  }
  for (GoalShape wider = 0; wider < shape; ++wider) {
    IdQuad widened{};
    for (std::size_t position = 0; position < goal.size(); ++position) {
      widened[position] = gives(wider, position) ? goal[position] : no_id;
    }
    if (!by_shape_.at(wider).empty() && asked_.contains(widened)) {
      return;
    }
  }
  if (asked_.insert(goal).second) {
    by_shape_.at(shape).push_back(goal);
  }
}

std::vector<Question> questions_of(const IdRule& rule, const planner::VariableSet& given,
                                   const std::function<bool(const IdPattern&)>& is_derivable) {
  std::vector<Question> questions;
  std::vector<std::size_t> waiting(rule.premises.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::vector<std::size_t> earlier;
  planner::VariableSet known = given;
  while (!waiting.empty()) {
    const auto next = std::ranges::max_element(waiting, {}, [&](std::size_t premise) {
      return std::pair(narrowness(shape_of(rule.premises[premise], known)),
                       !is_derivable(rule.premises[premise]));
    });
    const IdPattern& premise = rule.premises[*next];
    if (is_derivable(premise)) {
      questions.push_back({lead_up_to(premise, rule, earlier), *next});
    }
    known.add(premise.variables());
    earlier.push_back(*next);
    waiting.erase(next);
  }
  for (std::size_t index = 0; index < rule.absences.size(); ++index) {
    if (is_derivable(rule.absences[index])) {
      questions.push_back(
          {lead_up_to(rule.absences[index], rule, earlier), rule.premises.size() + index});
    }
  }
  return questions;
}

}  // namespace quadrille::infer
