#include "planner/patterns/equality_joins.hpp"

#include <algorithm>
#include <set>

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"

namespace quadrille::planner {
namespace {

using Triples = std::vector<algebra::TriplePattern>;

bool is_the_variable(const algebra::PatternTerm& term, Variable variable) {
  const auto* held = std::get_if<Variable>(&term);
  return held != nullptr && *held == variable;
}

bool appears_in(const Triples& triples, Variable variable) {
  return std::any_of(triples.begin(), triples.end(), [&](const algebra::TriplePattern& triple) {
    return is_the_variable(triple.subject, variable) ||
           is_the_variable(triple.predicate, variable) || is_the_variable(triple.object, variable);
  });
}

bool holds_only_plain_terms(const algebra::Expression& side, const Triples& triples,
                            Planning& planning) {
  if (const auto* constant = std::get_if<Term>(&side.node)) {
    return dictionary::equals_only_itself(planning.terms.intern(*constant));
  }
  const Variable variable = std::get<Variable>(side.node);
  return std::any_of(triples.begin(), triples.end(), [&](const algebra::TriplePattern& triple) {
    const auto* predicate = std::get_if<Term>(&triple.predicate);
    return is_the_variable(triple.subject, variable) ||
           is_the_variable(triple.predicate, variable) ||
           (is_the_variable(triple.object, variable) && predicate != nullptr &&
            planning.statistics.has_only_plain_objects(planning.predicate_id(*predicate)));
  });
}

/// Tries to write `kept` in place of `replaced`.
std::optional<Equation> try_equation(const algebra::Expression& replaced,
                                     const algebra::Expression& kept, bool is_same_term,
                                     Triples& triples, const PipelineBuilder& builder) {
  const auto* variable = std::get_if<Variable>(&replaced.node);
  const auto* other = std::get_if<Variable>(&kept.node);
  const auto* constant = std::get_if<Term>(&kept.node);
  const Scope& scope = builder.scope();
  if (variable == nullptr || scope.certain.contains(*variable) || !appears_in(triples, *variable)) {
    return std::nullopt;
  }
  const bool other_is_bound = other != nullptr && *other != *variable &&
                              (scope.certain.contains(*other) || appears_in(triples, *other));
  if (constant == nullptr && !other_is_bound) {
    return std::nullopt;
  }
  if (!is_same_term && !holds_only_plain_terms(kept, triples, builder.planning()) &&
      !holds_only_plain_terms(replaced, triples, builder.planning())) {
    return std::nullopt;
  }
  for (algebra::TriplePattern& triple : triples) {
    for (algebra::PatternTerm* term : terms_of(triple)) {
      if (is_the_variable(*term, *variable)) {
        *term = constant != nullptr ? algebra::PatternTerm(*constant) : *other;
      }
    }
  }
  return Equation{*variable, constant != nullptr
                                 ? Operand::of(builder.planning().terms.intern(*constant))
                                 : Operand::of(*other)};
}

std::optional<Equation> try_condition(const algebra::Expression& condition, Triples& triples,
                                      const PipelineBuilder& builder) {
  const auto* call = std::get_if<algebra::Call>(&condition.node);
  const bool is_same_term = call != nullptr && call->function == algebra::Function::same_term;
  if (!is_same_term && (call == nullptr || call->function != algebra::Function::equal)) {
    return std::nullopt;
  }
  const std::optional<Equation> equation =
      try_equation(call->arguments[1], call->arguments[0], is_same_term, triples, builder);
  return equation
             ? equation
             : try_equation(call->arguments[0], call->arguments[1], is_same_term, triples, builder);
}

/// Adds the constants that a condition allows its one variable. False if it is no such list.
bool list_members(const algebra::Expression& condition, std::vector<const Term*>& members) {
  using algebra::Function;
  const auto* call = std::get_if<algebra::Call>(&condition.node);
  if (call != nullptr && call->function == Function::logical_or) {
    return std::all_of(call->arguments.begin(), call->arguments.end(),
                       [&](const auto& operand) { return list_members(operand, members); });
  }
  if (call == nullptr || (call->function != Function::in && call->function != Function::equal) ||
      !std::holds_alternative<Variable>(call->arguments.front().node)) {
    return false;
  }
  return std::all_of(call->arguments.begin() + 1, call->arguments.end(), [&](const auto& member) {
    return members.emplace_back(std::get_if<Term>(&member.node)) != nullptr;
  });
}

std::optional<algebra::Values> as_values(const Condition& condition, const Triples& triples,
                                         const PipelineBuilder& builder) {
  std::vector<const Term*> members;
  if (condition.variables.size() != 1 || !list_members(condition.expression, members) ||
      builder.scope().certain.includes(condition.variables) ||
      !appears_in(triples, *condition.variables.begin())) {
    return std::nullopt;
  }
  algebra::Values values{.variables = condition.variables.list()};
  std::set<Id> seen;
  for (const Term* member : members) {
    builder.planning().poll();
    const Id id = builder.planning().terms.intern(*member);
    if (!dictionary::equals_only_itself(id)) {
      return std::nullopt;
    }
    if (seen.insert(id).second) {
      values.rows.push_back({*member});
    }
  }
  return values;
}

}  // namespace

std::vector<Equation> join_on_equalities(Triples& triples, std::vector<Condition>& conditions,
                                         const PipelineBuilder& builder) {
  std::vector<Equation> equations;
  if (!builder.uses(Optimization::equality_joins)) {
    return equations;
  }
  for (std::size_t index = 0; index < conditions.size();) {
    builder.planning().poll();
    const auto equation = try_condition(conditions[index].expression, triples, builder);
    if (!equation) {
      ++index;
      continue;
    }
    conditions.erase(conditions.begin() + static_cast<std::ptrdiff_t>(index));
    // A later equation may replace this one's replacement, and so has to be unified first.
    equations.insert(equations.begin(), *equation);
    for (Condition& condition : conditions) {
      if (equation->replacement.is_variable() && !has_exists(condition.expression)) {
        rename(condition.expression, {{equation->replaced, equation->replacement.variable}});
        condition.variables = mentioned_variables(condition.expression);
      }
    }
  }
  return equations;
}

std::vector<algebra::Pattern> join_on_lists(const Triples& triples,
                                            std::vector<Condition>& conditions,
                                            const PipelineBuilder& builder) {
  std::vector<algebra::Pattern> lists;
  if (!builder.uses(Optimization::equality_joins)) {
    return lists;
  }
  std::erase_if(conditions, [&](const Condition& condition) {
    std::optional<algebra::Values> values = as_values(condition, triples, builder);
    if (values) {
      lists.push_back({std::move(*values)});
    }
    return values.has_value();
  });
  return lists;
}

}  // namespace quadrille::planner
