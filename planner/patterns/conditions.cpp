#include "planner/patterns/conditions.hpp"

#include "dictionary/inline_value.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/patterns/pattern_planner.hpp"

namespace quadrille::planner {
namespace {

using algebra::Function;
using dictionary::IdKind;

/// Grows with the calls that read text, which are the ones worth putting off.
double evaluation_cost(const algebra::Expression& expression) {
  double total = 0;
  for_each_argument(expression, [&](const auto& argument) { total += evaluation_cost(argument); });
  if (const auto* call = std::get_if<algebra::Call>(&expression.node)) {
    const bool is_cheap =
        is_form_or_operator(call->function) || call->function == Function::same_term;
    return total + (is_cheap ? 0.25 : 10) * cost::test_row;
  }
  return total +
         (std::holds_alternative<algebra::IriCall>(expression.node) ? 10 * cost::test_row : 0);
}

/// The ids of a constant's kind that have its value, however they are spelled.
std::optional<IdRange> spellings_of(const Term& constant) {
  const Id id = dictionary::inline_id(rdf::view_of(constant));
  unsigned spelling_bits = 0;
  switch (dictionary::kind_of(id)) {
    case IdKind::integer:
      break;
    case IdKind::decimal:
      spelling_bits = dictionary::decimal_spelling_bits;
      break;
    case IdKind::date:
    case IdKind::date_time:
      spelling_bits = dictionary::temporal_spelling_bits;
      break;
    default:
      return std::nullopt;
  }
  const std::uint64_t mask = (std::uint64_t{1} << spelling_bits) - 1;
  return IdRange{Id{bits_of(id) & ~mask}, Id{bits_of(id) | mask}};
}

/// Returns the variable whose bounds the call has a part in.
std::optional<Variable> narrow_bounds(const algebra::Call& call, Bounds& bounds) {
  const bool is_less = call.function == Function::less || call.function == Function::less_or_equal;
  const bool is_greater =
      call.function == Function::greater || call.function == Function::greater_or_equal;
  if (!is_less && !is_greater && call.function != Function::equal) {
    return std::nullopt;
  }
  const bool variable_is_first = std::holds_alternative<Variable>(call.arguments[0].node);
  const auto* variable = std::get_if<Variable>(&call.arguments[variable_is_first ? 0 : 1].node);
  const auto* constant = std::get_if<Term>(&call.arguments[variable_is_first ? 1 : 0].node);
  const auto value =
      variable != nullptr && constant != nullptr ? spellings_of(*constant) : std::nullopt;
  if (!value) {
    return std::nullopt;
  }
  const IdKind kind = dictionary::kind_of(value->low);
  const IdRange whole_kind{dictionary::make_id(kind, 0),
                           dictionary::make_id(kind, dictionary::payload_of(IdRange().low))};
  IdRange& range = bounds.try_emplace(*variable, whole_kind).first->second;
  if (dictionary::kind_of(range.low) != kind) {
    return std::nullopt;
  }
  if (!(variable_is_first ? is_less : is_greater)) {
    range.low = std::max(range.low, value->low);
  }
  if (!(variable_is_first ? is_greater : is_less)) {
    range.high = std::min(range.high, value->high);
  }
  return *variable;
}

void add_filter(std::span<Condition> conditions, PipelineBuilder& builder) {
  if (conditions.empty()) {
    return;
  }
  std::stable_sort(conditions.begin(), conditions.end(), [](const auto& left, const auto& right) {
    return evaluation_cost(left.expression) < evaluation_cost(right.expression);
  });
  Filter filter;
  double total_cost = 0;
  for (Condition& condition : conditions) {
    builder.planning().poll();
    plan_exists(condition.expression, builder);
    total_cost += builder.rows() * evaluation_cost(condition.expression);
    builder.scope().estimate.rows *= condition.selectivity;
    filter.conditions.push_back(std::move(condition.expression));
  }
  builder.add(std::move(filter), total_cost);
}

}  // namespace

Condition::Condition(algebra::Expression condition)
    : expression(std::move(condition)),
      variables(mentioned_variables(expression)),
      selectivity(guess_selectivity(expression)),
      comes_last(has_exists(expression) || !is_repeatable(expression)) {}

double guess_selectivity(const algebra::Expression& condition) {
  const auto* call = std::get_if<algebra::Call>(&condition.node);
  switch (call == nullptr ? Function::bound : call->function) {
    case Function::not_equal:
      return 0.9;
    case Function::equal:
    case Function::same_term:
    case Function::in:
    case Function::regex:
    case Function::contains:
    case Function::strstarts:
    case Function::strends:
      return 0.1;
    default:
      return 0.5;
  }
}

Bounds bounds_of(std::span<Condition> conditions) {
  Bounds bounds;
  for (Condition& condition : conditions) {
    if (const auto* call = std::get_if<algebra::Call>(&condition.expression.node)) {
      condition.bounded = narrow_bounds(*call, bounds);
    }
  }
  return bounds;
}

void narrow_atoms(std::span<Atom> atoms, Bounds bounds, std::span<Condition> conditions,
                  const PipelineBuilder& builder) {
  VariableSet counted;
  for (Atom& atom : atoms) {
    const auto& [graph, subject, predicate, object] = atom.quad;
    const auto range = object.is_variable() ? bounds.find(object.variable) : bounds.end();
    if (range == bounds.end() || !subject.is_variable() || predicate.is_variable() ||
        builder.scope().possible.contains(object.variable)) {
      continue;
    }
    const double rows =
        builder.planning().statistics.matches_within(constants_of(atom.quad), range->second);
    if (rows < atom.estimate.rows) {
      atom.estimate.rows = rows;
      atom.bounds = range->second;
      counted.add(object.variable);
      bounds.erase(range);
    }
  }
  for (Condition& condition : conditions) {
    if (condition.bounded && counted.contains(*condition.bounded)) {
      condition.selectivity = 1;
    }
  }
}

void add_ready_conditions(std::vector<Condition>& conditions, PipelineBuilder& builder) {
  if (!builder.uses(Optimization::filter_pushdown)) {
    return;
  }
  const auto ready = std::stable_partition(conditions.begin(), conditions.end(), [&](auto& each) {
    return each.comes_last || !builder.scope().certain.includes(each.variables);
  });
  add_filter({ready, conditions.end()}, builder);
  conditions.erase(ready, conditions.end());
}

void add_conditions(std::vector<Condition> conditions, PipelineBuilder& builder) {
  // An EXISTS is worked out for every solution that reaches it, so each comes after the rest.
  const auto with_exists =
      std::stable_partition(conditions.begin(), conditions.end(),
                            [](auto& each) { return !has_exists(each.expression); });
  add_filter({conditions.begin(), with_exists}, builder);
  for (Condition& condition : std::span(with_exists, conditions.end())) {
    add_filter({&condition, 1}, builder);
  }
}

}  // namespace quadrille::planner
