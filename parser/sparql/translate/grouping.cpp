#include "parser/sparql/translate/grouping.hpp"

#include <algorithm>

#include "parser/algebra/print.hpp"
#include "parser/algebra/traverse.hpp"
#include "parser/sparql/translate/expressions.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::sparql {

using algebra::Variable;

namespace {

/// Aggregates inside a group belong to a subquery, or are misplaced.
bool holds_aggregate(const Node& node) {
  return node.kind == NodeKind::aggregate ||
         (node.kind != NodeKind::group &&
          std::any_of(node.children().begin(), node.children().end(), holds_aggregate));
}

}  // namespace

bool Grouping::is_needed(const Node& query) {
  return query.has(NodeKind::group_by) || holds_aggregate(query);
}

Grouping::Grouping(RequestContext& context, algebra::Pattern input,
                   std::span<const Node> conditions)
    : context_(context), group_{.input = std::move(input)} {
  const std::vector<Variable> scope = algebra::in_scope_variables(*group_.input);
  input_scope_.insert(scope.begin(), scope.end());
  for (const Node& condition : conditions) {
    const Variable key = key_for(condition);
    if (visible_.insert(key).second) {
      group_.keys.push_back(key);
    }
  }
}

Variable Grouping::add(algebra::Aggregate aggregate) {
  const auto [entry, added] =
      results_by_text_.try_emplace(algebra::to_string(aggregate, context_.variables(), {}));
  if (added) {
    entry->second = context_.variables().hidden(rdf::to_lower(spelling(aggregate.function)));
    aggregate.result = entry->second;
    group_.aggregates.push_back(std::move(aggregate));
  }
  return entry->second;
}

Variable Grouping::sample_if_ungrouped(Variable variable) {
  if (is_visible(variable) || !input_scope_.contains(variable)) {
    return variable;
  }
  return add(
      {.function = algebra::AggregateFunction::sample, .argument = algebra::Expression{variable}});
}

Variable Grouping::key_for(const Node& condition) {
  if (condition.kind == NodeKind::variable) {
    return context_.variable(condition);
  }
  const bool is_named = condition.kind == NodeKind::assignment;
  algebra::Expression expression =
      translate_expression(context_, is_named ? condition.child(0) : condition);
  const Variable key =
      is_named ? context_.variable(condition.child(1)) : context_.variables().hidden("key");
  if (!input_scope_.insert(key).second) {
    context_.fail(condition.child(1), "GROUP BY cannot assign " +
                                          in_quotes(condition.child(1).text()) +
                                          ", which is already in scope");
  }
  group_.input =
      algebra::Pattern{algebra::Extend{std::move(group_.input), key, std::move(expression)}};
  return key;
}

}  // namespace quadrille::sparql
