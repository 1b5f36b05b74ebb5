#include "planner/patterns/closures.hpp"

#include <algorithm>
#include <cmath>

#include "planner/patterns/pattern_planner.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

/// Hierarchies are what closures mostly walk, and they are shallow.
constexpr double typical_depth = 4;

/// The statements that one step of a path could follow.
double count_edges(const algebra::Path& path, Id graph, Planning& planning) {
  if (path.kind == algebra::Path::Kind::negated_set) {
    return planning.statistics.matches({graph, no_id, no_id, no_id});
  }
  double edges = 0;
  for (const Term& iri : path.iris) {
    edges += planning.statistics.matches({graph, no_id, planning.predicate_id(iri), no_id});
  }
  for (const algebra::Path& operand : path.operands) {
    edges += count_edges(operand, graph, planning);
  }
  return edges;
}

algebra::Pattern step_pattern(Variable subject, const algebra::Path& closure, Variable object,
                              Planning& planning) {
  algebra::Pattern step{algebra::PathPattern{subject, closure.operands.front(), object}};
  expand_paths(step, planning.variables);
  if (planning.rewriting) {
    planning.rewriting(step, planning.variables);
  }
  return step;
}

/// Binds `start` to each node from which the closure could set out.
void add_start_nodes(Variable start, const algebra::Path& closure, PipelineBuilder& builder) {
  algebra::VariableTable& variables = builder.planning().variables;
  const Variable other = variables.hidden("node");
  algebra::Pattern nodes;
  if (closure.kind == algebra::Path::Kind::one_or_more) {
    nodes = step_pattern(start, closure, other, builder.planning());
  } else {
    const Variable predicate = variables.hidden("predicate");
    nodes = {algebra::Union{{{algebra::Basic{{{start, predicate, other}}}},
                             {algebra::Basic{{{other, predicate, start}}}}}}};
  }
  algebra::Pattern distinct{
      algebra::Distinct{algebra::Pattern{algebra::Project{std::move(nodes), {start}}}}};
  plan_pattern(distinct, builder);
}

/// Whether an end is a constant, or a variable that stands for one.
bool has_fixed_end(const ClosureUnit& closure, const Scope& scope) {
  return closure.has_constant_end ||
         std::any_of(closure.open_ends.begin(), closure.open_ends.end(), [&](Variable end) {
           const auto fixed = scope.fixed.find(end);
           return fixed != scope.fixed.end() && scope.certain.contains(fixed->second);
         });
}

void add_search(const Unit& unit, PipelineBuilder& builder) {
  const auto& closure = std::get<ClosureUnit>(unit.content);
  Planning& planning = builder.planning();
  const Estimate input = builder.scope().estimate;
  const bool is_backward = closure.subject.is_variable() && builder.is_certain(closure.object) &&
                           (!closure.object.is_variable() || !builder.is_certain(closure.subject));
  PathClosure stage{.graph = builder.scope().graph,
                    .start = is_backward ? closure.object : closure.subject,
                    .end = is_backward ? closure.subject : closure.object,
                    .from = planning.variables.hidden("from"),
                    .to = planning.variables.hidden("to"),
                    .includes_start = closure.path->kind != algebra::Path::Kind::one_or_more,
                    .repeats = closure.path->kind != algebra::Path::Kind::zero_or_one,
                    .start_must_be_node = !has_fixed_end(closure, builder.scope())};
  if (!builder.is_certain(stage.start)) {
    add_start_nodes(stage.start.variable, *closure.path, builder);
  }

  PipelineBuilder step = builder.seeded_with({});
  step.start_with_batches();
  step.bind(Operand::of(stage.from));
  step.scope().fixed[stage.from] = stage.from;
  step.scope().estimate.rows = 1;
  step.scope().estimate.set_domain(stage.from, 1);
  algebra::Pattern pattern = is_backward
                                 ? step_pattern(stage.to, *closure.path, stage.from, planning)
                                 : step_pattern(stage.from, *closure.path, stage.to, planning);
  plan_pattern(pattern, step);
  stage.step = step.finish();

  builder.bind(stage.end);
  builder.scope().estimate = input.joined_with(unit.estimate);
  builder.add(std::move(stage), closure_cost(unit, input));
}

/// A variable that may or may not be bound, and decides what an end means or where to start.
std::optional<Variable> find_doubt(const ClosureUnit& closure, const VariableSet& settled,
                                   const PipelineBuilder& builder) {
  const Scope& scope = builder.scope();
  VariableSet doubts;
  for (const Variable end : has_fixed_end(closure, scope) ? VariableSet() : closure.open_ends) {
    if (const auto fixed = scope.fixed.find(end); fixed != scope.fixed.end()) {
      doubts.add(fixed->second);
    }
  }
  if (!builder.is_certain(closure.subject) && !builder.is_certain(closure.object)) {
    doubts.add(VariableSet{closure.subject.variable, closure.object.variable} & scope.possible);
  }
  doubts = doubts - settled;
  return doubts.empty() ? std::nullopt : std::optional(*doubts.begin());
}

/// Gives the solutions that bind a doubtful variable one search, and the others another.
void add_searches(const Unit& unit, const VariableSet& settled, PipelineBuilder& builder) {
  using algebra::Function;
  const auto& closure = std::get<ClosureUnit>(unit.content);
  const std::optional<Variable> doubt = find_doubt(closure, settled, builder);
  if (!doubt) {
    add_search(unit, builder);
    return;
  }
  const algebra::Expression is_bound{algebra::Call{Function::bound, {{*doubt}}}};
  PipelineBuilder bound = builder.seeded();
  bound.add(Filter{{is_bound}}, 0);
  bound.bind(Operand::of(*doubt));
  for (const auto& [variable, source] : builder.scope().fixed) {
    if (source == *doubt) {
      bound.bind(Operand::of(variable));
    }
  }
  add_searches(unit, settled | VariableSet{*doubt}, bound);

  PipelineBuilder unbound = builder.seeded();
  unbound.add(Filter{{{algebra::Call{Function::logical_not, {is_bound}}}}}, 0);
  add_searches(unit, settled | VariableSet{*doubt}, unbound);

  Union cases;
  cases.branches.push_back(bound.finish());
  cases.branches.push_back(unbound.finish());
  builder.add_join(std::move(cases), unit.estimate, cost::start_pipeline);
  builder.bind(closure.subject);
  builder.bind(closure.object);
}

}  // namespace

Unit make_closure_unit(const ClosureUnit& closure, Operand graph, Planning& planning) {
  const double edges = count_edges(*closure.path, graph.constant, planning) + 1;
  double nodes = edges;
  if (closure.path->kind != algebra::Path::Kind::one_or_more) {
    nodes += planning.statistics.matches({graph.constant, no_id, no_id, no_id}) / 2;
  }
  Unit unit{.content = closure};
  const int open_ends = static_cast<int>(closure.subject.is_variable()) +
                        static_cast<int>(closure.object.is_variable());
  const std::array<double, 3> rows{1, std::sqrt(edges) * typical_depth,
                                   nodes + edges * typical_depth};
  unit.estimate.rows = rows.at(open_ends);
  for (const Operand& end : {closure.subject, closure.object}) {
    if (end.is_variable()) {
      unit.estimate.set_domain(end.variable, std::min(nodes, unit.estimate.rows));
    }
  }
  unit.cost = open_ends == 2 ? nodes * cost::start_pipeline + rows[2] * cost::probe_index
                             : rows[1] * cost::probe_index;
  unit.must_be_seeded = graph.is_variable();
  return unit;
}

double closure_cost(const Unit& unit, const Estimate& input) {
  const auto& closure = std::get<ClosureUnit>(unit.content);
  const double output = input.rows_joined_with(unit.estimate);
  if (!closure.subject.is_variable() || !closure.object.is_variable()) {
    return unit.cost + input.rows * cost::build_row + output * cost::emit_row;
  }
  const Variable start =
      input.binds(closure.subject.variable) ? closure.subject.variable : closure.object.variable;
  if (!input.binds(start)) {
    return std::max(input.rows, 1.0) * unit.cost;
  }
  return input.combinations({start}) * typical_depth * cost::start_pipeline +
         output * cost::build_row;
}

void add_closure(const Unit& unit, PipelineBuilder& builder) {
  add_searches(unit, {}, builder);
}

}  // namespace quadrille::planner
