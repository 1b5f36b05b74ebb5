#include "engine/subgraph/fingerprints.hpp"

#include "planner/analysis/analysis.hpp"

namespace quadrille::engine::subgraph {
namespace {

/// No query can name it, as it is no IRI.
constexpr std::string_view fingerprint_function = "term fingerprint";

/// The Group beneath a goal's SELECT expressions and HAVING, if there is one. Adds to `read` the
/// variables whose values those do more than copy.
algebra::Group* group_beneath(Pattern& pattern, VariableSet& read) {
  if (auto* filter = std::get_if<algebra::Filter>(&pattern.node)) {
    read.add(planner::mentioned_variables(filter->conditions));
    return group_beneath(*filter->input, read);
  }
  if (auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
    if (!std::holds_alternative<Variable>(extend->expression.node) ||
        read.contains(extend->variable)) {
      read.add(planner::mentioned_variables(extend->expression));
    }
    return group_beneath(*extend->input, read);
  }
  return std::get_if<algebra::Group>(&pattern.node);
}

}  // namespace

void fingerprint_selected_choices(Goal& goal, QueryOptions& options) {
  using algebra::AggregateFunction;
  VariableSet read = goal.is_distinct ? VariableSet(goal.columns) : VariableSet();
  for (const algebra::OrderKey& key : goal.order) {
    read.add(planner::mentioned_variables(key.expression));
  }
  algebra::Group* group = group_beneath(goal.core, read);
  if (group == nullptr) {
    return;
  }
  options.functions.emplace(fingerprint_function, [](std::span<const Term> arguments) {
    return Term::literal(std::hash<std::string>()(arguments.front().to_string()) >> 8U);
  });
  for (algebra::Aggregate& aggregate : group->aggregates) {
    const bool is_sample = aggregate.function == AggregateFunction::sample;
    if ((!is_sample && aggregate.function != AggregateFunction::group_concat) ||
        read.contains(aggregate.result)) {
      continue;
    }
    algebra::Expression hash{
        algebra::IriCall{std::string(fingerprint_function), {*aggregate.argument}}};
    // SAMPLE passes over errors and repeats, while an error leaves GROUP_CONCAT unbound as it does
    // SUM.
    if (is_sample) {
      hash = {algebra::Call{algebra::Function::coalesce, {hash, {Term::literal(0)}}}};
    }
    aggregate = {aggregate.result, AggregateFunction::sum, aggregate.distinct || is_sample,
                 std::move(hash)};
  }
}

}  // namespace quadrille::engine::subgraph
