#include "planner/planner.hpp"

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/patterns/pattern_planner.hpp"
#include "planner/plan/liveness.hpp"
#include "planner/plan/stage_parts.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

std::vector<Id> graph_ids(const std::vector<Term>& graphs, dictionary::QueryTerms& terms) {
  std::vector<Id> ids;
  ids.reserve(graphs.size());
  for (const Term& graph : graphs) {
    ids.push_back(terms.intern(graph));
  }
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

ResolvedDataset resolve_dataset(const PlanRequest& request, const QueryOptions& options,
                                const PlanSource& source) {
  if (const std::optional<Dataset>& given = options.dataset ? options.dataset : request.dataset) {
    std::vector<Id> merged = graph_ids(given->default_graphs, source.terms);
    const Id default_graph = merged.size() == 1 ? merged.front() : merged_graph_id;
    return {default_graph, std::move(merged), graph_ids(given->named_graphs, source.terms)};
  }
  if (request.default_graph) {
    return {source.terms.intern(*request.default_graph)};
  }
  if (!options.union_default_graph) {
    return {default_graph_id};
  }
  const Readable& readable = source.readable;
  if (readable.source != nullptr) {
    return {merged_graph_id};
  }
  if (readable.state.root().table(storage::spog.shape.number).rows == 0) {
    return {default_graph_id};
  }
  if (readable.finder().has_derived_layers()) {
    return {merged_graph_id};
  }
  // Where one graph holds everything, it is the union, and its tables and counts serve.
  storage::Cursor statements(readable.state, storage::gpos.shape);
  const Id first = statements.at(0, graph_position);
  return {first == statements.at(statements.rows() - 1, graph_position) ? first : merged_graph_id};
}

void rewrite(PlanRequest& request, const QueryOptions& options, const Optimizations& enabled,
             const Rewriting& entailment, const std::function<void()>& poll) {
  expand_functions(request.pattern, request.variables);
  if (!options.parameters.empty()) {
    // Under a projection, the parameters that the caller reads stay bound.
    request.pattern = {algebra::Project{std::move(request.pattern), request.wanted.list()}};
    bind_parameters(request.pattern, resolve_parameters(options, request.variables));
  }
  isolate_subqueries(request.pattern, request.wanted, request.variables);
  scope_blank_nodes(request.pattern, request.variables);
  expand_paths(request.pattern, request.variables);
  if (entailment) {
    entailment(request.pattern, request.variables);
  }
  if (enabled.has(Optimization::filter_pushdown)) {
    push_filters(request.pattern, poll);
  }
  if (enabled.has(Optimization::top_k)) {
    distinct_before_order(request.pattern);
    extend_after_slice(request.pattern);
  }
}

/// The variables that one triple pattern has, and nothing joins or groups on.
VariableSet find_unshared(algebra::Pattern& pattern) {
  std::map<Variable, int> uses;
  const auto share = [&](const auto& variables) {
    for (const Variable variable : variables) {
      uses[variable] += 2;
    }
  };
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    for_each_term(node, [&](const algebra::PatternTerm& term) {
      if (const auto* variable = std::get_if<Variable>(&term)) {
        ++uses[*variable];
      }
    });
    if (const auto* values = std::get_if<algebra::Values>(&node.node)) {
      share(values->variables);
    } else if (const auto* group = std::get_if<algebra::Group>(&node.node)) {
      share(group->keys);
    } else if (const auto* extend = std::get_if<algebra::Extend>(&node.node)) {
      share(std::array{extend->variable});
    }
  });
  VariableSet unshared;
  for (const auto& [variable, count] : uses) {
    if (count == 1) {
      unshared.add(variable);
    }
  }
  return unshared;
}

void start_from(Values seeds, PipelineBuilder& builder) {
  const auto rows = static_cast<double>(seeds.rows);
  builder.scope().estimate.rows = rows;
  for (const Variable variable : seeds.variables) {
    builder.bind(Operand::of(variable));
    builder.scope().fixed[variable] = variable;
    // The pattern's own statistics say how many values there are to join with.
    builder.scope().estimate.set_domain(variable, 1);
  }
  builder.planning().unshared = builder.planning().unshared - builder.scope().certain;
  builder.add(std::move(seeds), rows * cost::emit_row);
}

}  // namespace

Plan make_plan(PlanRequest request, const QueryOptions& options, const PlanSource& source,
               const std::function<void()>& poll) {
  const Optimizations enabled(options.disabled_optimizations);
  rewrite(request, options, enabled, source.rewriting, poll);
  Plan plan{.variables = std::move(request.variables),
            .dataset = resolve_dataset(request, options, source)};
  Statistics statistics(source.readable, plan.dataset, source.samples, source.predicates,
                        &source.terms);
  const auto* joiner = enabled.has(Optimization::source_joins)
                           ? dynamic_cast<const JoiningSource*>(source.readable.source)
                           : nullptr;
  Planning planning{.state = source.readable.state,
                    .layout = source.readable.layout,
                    .reads_source = source.readable.source != nullptr,
                    .joiner = joiner,
                    .rewriting = source.rewriting,
                    .predicates = source.predicates,
                    .terms = source.terms,
                    .statistics = statistics,
                    .optimizations = enabled,
                    .dataset = plan.dataset,
                    .variables = plan.variables,
                    .poll = poll,
                    .unshared = find_unshared(request.pattern),
                    .memory = static_cast<double>(source.memory)};
  PipelineBuilder builder(planning, Operand::of(plan.dataset.default_graph));
  if (request.seeds) {
    start_from(std::move(*request.seeds), builder);
  }
  plan_pattern(request.pattern, builder, {.wanted_rows = request.wanted_rows});
  plan.root = builder.finish();
  finish_plan(plan, request.wanted);
  return plan;
}

}  // namespace quadrille::planner
