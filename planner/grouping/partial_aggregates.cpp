#include "planner/grouping/partial_aggregates.hpp"

namespace quadrille::planner {
namespace {

using algebra::AggregateFunction;

bool is_additive(const algebra::Aggregate& aggregate) {
  return !aggregate.distinct && (aggregate.function == AggregateFunction::count ||
                                 aggregate.function == AggregateFunction::sum ||
                                 aggregate.function == AggregateFunction::avg);
}

}  // namespace

bool PartialAggregates::can_be_early(const algebra::Aggregate& aggregate) {
  return !aggregate.distinct && aggregate.function != AggregateFunction::group_concat;
}

bool PartialAggregates::can_be_late(const algebra::Aggregate& aggregate) {
  if (!aggregate.argument) {
    return false;
  }
  if (aggregate.function == AggregateFunction::count && !aggregate.distinct) {
    return std::holds_alternative<Variable>(aggregate.argument->node);
  }
  return aggregate.function != AggregateFunction::group_concat;
}

Variable PartialAggregates::weight_variable(algebra::VariableTable& variables) {
  if (!weight) {
    weight = variables.hidden("count");
    early.push_back({*weight, AggregateFunction::count});
  }
  return *weight;
}

void PartialAggregates::add_early(algebra::Aggregate aggregate, algebra::VariableTable& variables) {
  if (!aggregate.argument) {
    add_sum(aggregate, {weight_variable(variables)}, variables);
    return;
  }
  const Variable part = variables.hidden("part");
  const bool is_average = aggregate.function == AggregateFunction::avg;
  early.push_back({part, is_average ? AggregateFunction::sum : aggregate.function, false,
                   std::exchange(aggregate.argument, algebra::Expression{part})});
  if (is_additive(aggregate)) {
    add_sum(aggregate, {part}, variables);
  } else {
    late.push_back(std::move(aggregate));
  }
}

void PartialAggregates::add_late(algebra::Aggregate aggregate, algebra::VariableTable& variables) {
  using algebra::Function;
  if (!is_additive(aggregate)) {
    late.push_back(std::move(aggregate));
    return;
  }
  const algebra::Expression times{weight_variable(variables)};
  const algebra::Expression& argument = aggregate.argument.value();
  add_sum(aggregate,
          aggregate.function == AggregateFunction::count
              ? call_of(Function::if_then_else,
                        {call_of(Function::bound, {argument}), times, {Term::literal(0)}})
              : call_of(Function::multiply, {argument, times}),
          variables);
}

void PartialAggregates::add_sum(const algebra::Aggregate& whole, algebra::Expression part,
                                algebra::VariableTable& variables) {
  using algebra::Function;
  if (whole.function != AggregateFunction::avg) {
    late.push_back({whole.result, AggregateFunction::sum, false, std::move(part)});
    return;
  }
  const Variable sum = variables.hidden("sum");
  const Variable count = variables.hidden("count");
  late.push_back({sum, AggregateFunction::sum, false, std::move(part)});
  late.push_back(
      {count, AggregateFunction::sum, false, algebra::Expression{weight_variable(variables)}});
  // The average of nothing is 0, as its sum is.
  finishing.push_back(
      {whole.result, call_of(Function::if_then_else,
                             {{count}, call_of(Function::divide, {{sum}, {count}}), {sum}})});
}

}  // namespace quadrille::planner
