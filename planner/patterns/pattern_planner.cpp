#include "planner/patterns/pattern_planner.hpp"

#include "planner/analysis/analysis.hpp"
#include "planner/patterns/conditions.hpp"
#include "planner/patterns/service_planner.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

using algebra::Pattern;

/// The variables that a node reads without its input being sure to bind them. SPARQL evaluates
/// from the inside out, so there they must not be bound by a seed either.
VariableSet unsafe_variables(const Pattern& pattern) {
  return std::visit(
      Overloaded{[](const algebra::Filter& filter) {
                   return mentioned_variables(filter.conditions) - certain_variables(*filter.input);
                 },
                 [](const algebra::Extend& extend) {
                   return (mentioned_variables(extend.expression) -
                           certain_variables(*extend.input)) |
                          VariableSet{extend.variable};
                 },
                 [](const algebra::Minus& minus) {
                   return possible_variables(*minus.right) - certain_variables(*minus.left);
                 },
                 [&](const algebra::LeftJoin& /*join*/) {
                   VariableSet optional;
                   const Pattern* base = &pattern;
                   while (const auto* join = std::get_if<algebra::LeftJoin>(&base->node)) {
                     optional.add(possible_variables(*join->right));
                     optional.add(mentioned_variables(join->conditions));
                     base = &*join->left;
                   }
                   return optional - certain_variables(*base);
                 },
                 [](const auto& /*other*/) { return VariableSet(); }},
      pattern.node);
}

/// Whether every solution comes from a triple in the active graph, and so binds its name.
bool reads_active_graph(const Pattern& pattern) {
  const auto all_read = [](const std::vector<Pattern>& operands) {
    return !operands.empty() && std::all_of(operands.begin(), operands.end(), reads_active_graph);
  };
  return std::visit(
      Overloaded{[](const algebra::Basic& basic) { return !basic.triples.empty(); },
                 [&](const algebra::Join& join) { return all_read(join.operands); },
                 [&](const algebra::Union& branches) { return all_read(branches.operands); },
                 [](const algebra::LeftJoin& join) { return reads_active_graph(*join.left); },
                 [](const algebra::Minus& minus) { return reads_active_graph(*minus.left); },
                 [](const algebra::Filter& filter) { return reads_active_graph(*filter.input); },
                 [](const algebra::Extend& extend) { return reads_active_graph(*extend.input); },
                 [](const auto& /*other*/) { return false; }},
      pattern.node);
}

void plan_graph(algebra::Graph& node, PipelineBuilder& builder, std::optional<double> wanted_rows) {
  Planning& planning = builder.planning();
  const auto* name = std::get_if<Variable>(&node.name);
  Operand graph = name != nullptr ? Operand::of(*name)
                                  : Operand::of(planning.terms.intern(std::get<Term>(node.name)));
  // The name is bound only after the pattern, which matters if the pattern looks at it.
  const bool needs_alias = name != nullptr &&
                           !std::holds_alternative<algebra::Basic>(node.input->node) &&
                           mentioned_variables(*node.input).contains(*name);
  if (needs_alias) {
    graph = Operand::of(alias_of(*name, planning.variables));
    if (builder.scope().possible.contains(*name)) {
      builder.add_unify(graph.variable, Operand::of(*name));
    }
  } else if (name != nullptr && builder.scope().constants.contains(*name)) {
    graph = Operand::of(builder.scope().constants.at(*name));
  }
  if (planning.dataset.named || !reads_active_graph(*node.input)) {
    Estimate graphs;
    if (graph.is_variable()) {
      graphs.rows = planning.statistics.named_graphs();
      graphs.set_domain(graph.variable, graphs.rows);
    }
    builder.add_join(GraphNames{graph}, graphs, cost::probe_index);
    builder.bind(graph);
  }
  const Operand outer = std::exchange(builder.scope().graph, graph);
  plan_pattern(*node.input, builder, {.wanted_rows = wanted_rows});
  builder.scope().graph = outer;
  if (needs_alias) {
    builder.add_unify(*name, graph);
  }
}

void plan_union(algebra::Union& node, PipelineBuilder& builder, std::optional<double> wanted_rows) {
  Union stage;
  std::optional<VariableSet> certain;
  VariableSet possible;
  Estimate sum;
  sum.rows = 0;
  double total_cost = 0;
  for (Pattern& operand : node.operands) {
    PipelineBuilder branch = builder.seeded();
    plan_pattern(operand, branch, {.wanted_rows = wanted_rows});
    const Scope& scope = branch.scope();
    certain = certain ? *certain & scope.certain : scope.certain;
    possible.add(scope.possible);
    sum.rows += scope.estimate.rows;
    for (const auto& [variable, size] : scope.estimate.domains()) {
      sum.set_domain(variable, std::max(sum.domain(variable), size));
    }
    total_cost += stage.branches.emplace_back(branch.finish()).cost();
  }
  builder.bind(certain.value_or(VariableSet()), possible);
  sum.keep_only(builder.scope().certain);
  builder.scope().estimate = std::move(sum);
  builder.add(std::move(stage), total_cost);
}

void plan_extend(algebra::Extend& node, PipelineBuilder& builder,
                 std::optional<double> wanted_rows) {
  plan_pattern(*node.input, builder, {.wanted_rows = wanted_rows});
  if (const auto* source = std::get_if<Variable>(&node.expression.node)) {
    builder.add_unify(node.variable, Operand::of(*source));
  } else if (const auto* constant = std::get_if<Term>(&node.expression.node)) {
    const Id id = builder.planning().terms.intern(*constant);
    builder.add_unify(node.variable, Operand::of(id));
    if (builder.uses(Optimization::constant_bindings)) {
      builder.scope().constants[node.variable] = id;
    }
  } else {
    plan_exists(node.expression, builder);
    StandIns stand_ins(builder);
    const Variable target = stand_ins.unbound(Operand::of(node.variable)).variable;
    builder.add(Extend{target, std::move(node.expression)}, builder.rows() * 5 * cost::test_row);
    builder.scope().possible.add(target);
    // An expression seldom fails, so later patterns can expect its value.
    builder.scope().estimate.set_domain(target, builder.rows());
    stand_ins.finish();
  }
}

bool is_group(const Pattern& pattern) {
  return std::holds_alternative<algebra::Basic>(pattern.node) ||
         std::holds_alternative<algebra::PathPattern>(pattern.node) ||
         std::holds_alternative<algebra::Join>(pattern.node) ||
         std::holds_alternative<algebra::Filter>(pattern.node);
}

void plan_node(Pattern& pattern, PipelineBuilder& builder, std::optional<double> wanted_rows) {
  if (is_group(pattern)) {
    plan_group(pattern, builder, {.wanted_rows = wanted_rows});
    return;
  }
  std::visit(
      Overloaded{
          [&](algebra::LeftJoin& /*node*/) { plan_left_join(pattern, builder, wanted_rows); },
          [&](algebra::Minus& node) { plan_minus(node, builder); },
          [&](algebra::Union& node) { plan_union(node, builder, wanted_rows); },
          [&](algebra::Graph& node) { plan_graph(node, builder, wanted_rows); },
          [&](algebra::Extend& node) { plan_extend(node, builder, wanted_rows); },
          // What it leaves out has been renamed, and is dropped as soon as nothing reads it.
          [&](algebra::Project& node) {
            plan_pattern(*node.input, builder, {.wanted_rows = wanted_rows});
          },
          [&](algebra::Service& node) { plan_service(node, builder); },
          [&](auto& /*node*/) { plan_blocking(pattern, builder); }},
      pattern.node);
}

}  // namespace

HiddenVariables::HiddenVariables(Pattern& pattern, const VariableSet& variables,
                                 PipelineBuilder& builder)
    : builder_(builder) {
  Scope& scope = builder.scope();
  for (const Variable variable : variables& scope.possible) {
    const auto fixed = scope.fixed.find(variable);
    if (fixed != scope.fixed.end() && fixed->second == variable) {
      continue;
    }
    const Variable alias = alias_of(variable, builder.planning().variables);
    renaming_[variable] = alias;
    // The pattern still sees the constant that the variable stands for, where there is one.
    if (fixed != scope.fixed.end()) {
      builder.add_unify(alias, Operand::of(fixed->second));
      scope.fixed[alias] = fixed->second;
    }
  }
  if (!renaming_.empty()) {
    rename(pattern, renaming_);
  }
}

void HiddenVariables::reveal() {
  for (const auto& [variable, alias] : renaming_) {
    if (builder_.scope().possible.contains(alias)) {
      builder_.add_unify(variable, Operand::of(alias));
    }
  }
}

void plan_pattern(Pattern& pattern, PipelineBuilder& builder, Request request) {
  builder.planning().poll();
  const bool has_bindings = !builder.scope().possible.empty();
  HiddenVariables hidden(pattern, has_bindings ? unsafe_variables(pattern) : VariableSet(),
                         builder);
  if (hidden.empty() && is_group(pattern)) {
    plan_group(pattern, builder, std::move(request));
    return;
  }
  plan_node(pattern, builder, request.wanted_rows);
  hidden.reveal();
  add_conditions({std::make_move_iterator(request.conditions.begin()),
                  std::make_move_iterator(request.conditions.end())},
                 builder);
}

void add_hash_join(PipelineBuilder build, PipelineBuilder& builder) {
  const Scope built = build.scope();
  const VariableSet keys = builder.scope().certain & built.certain;
  const VariableSet checks = (builder.scope().possible & built.possible) - keys;
  builder.add_join(HashJoin{build.finish(), keys, checks}, built.estimate, cost::probe_hash);
  builder.bind(built.certain, built.possible);
}

}  // namespace quadrille::planner
