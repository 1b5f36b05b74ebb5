#include "planner/planner.hpp"

#include "parser/algebra/traverse.hpp"
#include "planner/analysis.hpp"
#include "planner/pattern_planner.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "planner/stage_parts.hpp"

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
  const storage::Root& root = source.state.root();
  const std::uint64_t in_named = root.table(storage::spog.shape.number).rows;
  if (!options.union_default_graph || in_named == 0) {
    return {default_graph_id};
  }
  // Where one graph holds everything, it is the union, and its tables and counts serve.
  storage::Cursor statements(source.state, storage::gpos.shape);
  const Id first = statements.at(0, graph_position);
  return {first == statements.at(statements.rows() - 1, graph_position) ? first : merged_graph_id};
}

void rewrite(PlanRequest& request, const QueryOptions& options, const Optimizations& enabled,
             const std::function<void()>& poll) {
  if (!options.parameters.empty()) {
    // Under a projection, the parameters that the caller reads stay bound.
    request.pattern = {algebra::Project{std::move(request.pattern), request.wanted.list()}};
    bind_parameters(request.pattern, resolve_parameters(options, request.variables));
  }
  isolate_subqueries(request.pattern, request.wanted, request.variables);
  scope_blank_nodes(request.pattern, request.variables);
  expand_paths(request.pattern, request.variables);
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

}  // namespace

Plan make_plan(PlanRequest request, const QueryOptions& options, const PlanSource& source,
               const std::function<void()>& poll) {
  const Optimizations enabled(options.disabled_optimizations);
  rewrite(request, options, enabled, poll);
  Plan plan{.variables = std::move(request.variables),
            .dataset = resolve_dataset(request, options, source)};
  Statistics statistics(source.state, source.layout, plan.dataset, source.samples,
                        source.predicates);
  Planning planning{source.state,
                    source.layout,
                    source.terms,
                    statistics,
                    enabled,
                    plan.dataset,
                    plan.variables,
                    poll,
                    find_unshared(request.pattern),
                    static_cast<double>(source.memory)};
  PipelineBuilder builder(planning, Operand::of(plan.dataset.default_graph));
  plan_pattern(request.pattern, builder);
  plan.root = builder.finish();
  finish_plan(plan, request.wanted);
  return plan;
}

}  // namespace quadrille::planner
