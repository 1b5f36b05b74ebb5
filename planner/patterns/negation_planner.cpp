#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/patterns/pattern_planner.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

/// A pipeline that is seeded with the different values of `passed`.
PipelineBuilder start_test(const VariableSet& passed, const PipelineBuilder& builder) {
  PipelineBuilder test = builder.seeded_with(passed);
  test.scope().estimate.rows = builder.scope().estimate.combinations(test.scope().possible);
  return test;
}

/// Returns the variable that says whether the test has a solution.
Variable add_test(PipelineBuilder test, const VariableSet& passed, PipelineBuilder& builder) {
  algebra::VariableTable& variables = builder.planning().variables;
  const Variable result = variables.hidden("exists");
  Pipeline pipeline = test.finish();
  const double total_cost = pipeline.cost() + builder.rows() * cost::build_row;
  builder.add(ExistsJoin{std::move(pipeline), passed | builder.graph_variables(),
                         variables.hidden("row"), result},
              total_cost);
  builder.bind(Operand::of(result));
  return result;
}

Variable plan_one_exists(algebra::Pattern& pattern, PipelineBuilder& builder) {
  const VariableSet passed = mentioned_variables(pattern) & builder.scope().possible;
  PipelineBuilder test = start_test(passed, builder);
  for (const Variable variable : passed) {
    Variable source = variable;
    // Where it is unbound the pattern is free to bind it, so what came from outside is kept aside.
    if (!test.scope().certain.contains(variable)) {
      source = alias_of(variable, builder.planning().variables);
      test.add_unify(source, Operand::of(variable));
    }
    test.scope().fixed[variable] = source;
  }
  plan_pattern(pattern, test);
  return add_test(std::move(test), passed, builder);
}

/// That two solutions are compatible on the renamed variables, and with `must_overlap` that they
/// both bind one of them.
std::vector<algebra::Expression> compatibility(const Renaming& renaming, bool must_overlap) {
  using algebra::Function;
  std::vector<algebra::Expression> conditions;
  std::vector<algebra::Expression> overlaps{{Term::literal(false)}};
  for (const auto& [left, right] : renaming) {
    const algebra::Expression same = call_of(Function::same_term, {{left}, {right}});
    conditions.push_back(call_of(Function::coalesce, {same, {Term::literal(true)}}));
    overlaps.push_back(same);
  }
  if (must_overlap) {
    conditions.push_back(call_of(Function::logical_or, std::move(overlaps)));
  }
  return conditions;
}

}  // namespace

void plan_exists(algebra::Expression& expression, PipelineBuilder& builder) {
  if (auto* exists = std::get_if<algebra::Exists>(&expression.node)) {
    expression.node = plan_one_exists(*exists->pattern, builder);
  }
  for_each_argument(expression,
                    [&](algebra::Expression& argument) { plan_exists(argument, builder); });
}

void plan_minus(algebra::Minus& minus, PipelineBuilder& builder) {
  const VariableSet shared = possible_variables(*minus.left) & possible_variables(*minus.right);
  const VariableSet on_right = certain_variables(*minus.right);
  VariableSet joined = certain_variables(*minus.left) & on_right;
  plan_pattern(*minus.left, builder);
  if (shared.empty()) {
    return;
  }
  // A solution that leaves the only shared variable unbound stays, so it need not be tested.
  const bool skips_unbound = joined.empty() && shared.size() == 1 && on_right.includes(shared) &&
                             (shared & builder.fixed_variables()).empty();
  if (skips_unbound) {
    joined = shared;
  }
  // The right side is seeded with the variables that both sides are sure to bind, and its values
  // for the other shared ones are compared afterwards.
  Renaming renaming;
  VariableSet passed = shared;
  for (const Variable variable : shared - joined) {
    renaming[variable] = alias_of(variable, builder.planning().variables);
  }
  for (const Variable variable : mentioned_variables(*minus.right) & builder.fixed_variables()) {
    passed.add({variable, builder.scope().fixed.at(variable)});
  }
  rename(*minus.right, renaming);
  PipelineBuilder test = start_test(passed, builder);
  if (skips_unbound) {
    test.add(Filter{{call_of(algebra::Function::bound, {{*shared.begin()}})}}, 0);
    test.bind(shared, {});
  }
  for (const auto& [variable, alias] : renaming) {
    if (const auto fixed = test.scope().fixed.find(variable); fixed != test.scope().fixed.end()) {
      test.add_unify(alias, Operand::of(fixed->second));
      test.scope().fixed[alias] = fixed->second;
    }
  }
  plan_pattern(*minus.right, test, {.conditions = compatibility(renaming, joined.empty())});
  const Variable is_removed = add_test(std::move(test), passed, builder);
  builder.scope().estimate.rows /= 2;
  builder.add(Filter{{call_of(algebra::Function::logical_not, {{is_removed}})}},
              builder.rows() * cost::test_row);
}

}  // namespace quadrille::planner
