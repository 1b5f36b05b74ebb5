#include <cmath>

#include "planner/analysis/analysis.hpp"
#include "planner/grouping/early_grouping.hpp"
#include "planner/patterns/index_counts.hpp"
#include "planner/patterns/pattern_estimate.hpp"
#include "planner/patterns/pattern_planner.hpp"
#include "planner/patterns/source_offers.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

/// Plans a node as the first stage of a pipeline, whose seed it may see.
class FirstStagePlanner {
 public:
  FirstStagePlanner(const algebra::Pattern& pattern, PipelineBuilder& builder)
      : builder_(builder),
        input_(builder.seeded()),
        certain_(certain_variables(pattern)),
        possible_(possible_variables(pattern)),
        may_group_early_((std::holds_alternative<algebra::Group>(pattern.node) ||
                          std::holds_alternative<algebra::Distinct>(pattern.node)) &&
                         builder.uses(Optimization::early_grouping) && is_repeatable(pattern)) {}

  void operator()(algebra::Values& node) {
    Values values{.variables = node.variables, .rows = node.rows.size()};
    for (const auto& row : node.rows) {
      builder_.planning().poll();
      for (const std::optional<Term>& value : row) {
        values.cells.push_back(value ? builder_.planning().terms.intern(*value) : no_id);
      }
    }
    finish(std::move(values), static_cast<double>(node.rows.size()));
    for (const Variable variable : node.variables) {
      builder_.scope().estimate.set_domain(variable, builder_.rows());
    }
  }

  void operator()(algebra::Group& node) {
    if (try_index_count(node)) {
      return;
    }
    VariableSet solution;
    for (const Variable variable : possible_variables(*node.input)) {
      if (!builder_.planning().variables.is_hidden(variable)) {
        solution.add(variable);
      }
    }
    plan_pattern(*node.input, input_);
    for (algebra::Aggregate& aggregate : node.aggregates) {
      if (aggregate.argument) {
        plan_exists(*aggregate.argument, input_);
      }
    }
    const double rows = input_.scope().estimate.combinations(VariableSet(node.keys));
    Group group{input_.finish(), node.keys, std::move(node.aggregates), solution};
    std::vector<Extend> finishing =
        may_group_early_ ? group_early(group, builder_.planning()) : std::vector<Extend>();
    finish(std::move(group), rows);
    for (Extend& extend : finishing) {
      builder_.add(std::move(extend), rows * 5 * cost::test_row);
    }
  }

  void operator()(algebra::OrderBy& node) {
    plan_pattern(*node.input, input_);
    for (algebra::OrderKey& key : node.keys) {
      plan_exists(key.expression, input_);
    }
    finish(Sort{input_.finish(), std::move(node.keys)}, input_.rows());
  }

  void operator()(algebra::Distinct& node) {
    // The different values of one position are the groups of a count.
    if (auto& project = std::get<algebra::Project>(node.input->node);
        project.variables.size() == 1) {
      algebra::Group group{std::move(project.input), project.variables};
      const bool is_counted = try_index_count(group);
      project.input = std::move(group.input);
      if (is_counted) {
        return;
      }
    }
    plan_pattern(*node.input, input_);
    Distinct distinct{input_.finish(), possible_};
    if (may_group_early_) {
      deduplicate_early(distinct, builder_.planning());
    }
    finish(std::move(distinct), input_.scope().estimate.combinations(possible_));
  }

  void operator()(algebra::Slice& node) {
    std::optional<double> wanted;
    if (node.limit) {
      wanted = static_cast<double>(node.offset) + static_cast<double>(*node.limit);
    }
    plan_pattern(*node.input, input_, {.wanted_rows = wanted});
    Slice slice{input_.finish(), node.offset, node.limit};
    constexpr double most_for_top_k = 1e15;
    if (wanted && *wanted < most_for_top_k && !slice.input.stages.empty() &&
        builder_.uses(Optimization::top_k)) {
      limit_source(slice.input, node.offset + *node.limit);
      if (auto* sort = std::get_if<Sort>(&slice.input.stages.back().operation)) {
        sort->limit = node.offset + *node.limit;
        slice.input.stages.back().estimated_rows = std::min(*wanted, input_.rows());
      }
    }
    const double rows = std::min(input_.rows(), wanted.value_or(input_.rows()));
    finish(std::move(slice), std::max(rows - static_cast<double>(node.offset), 1.0));
  }

  void operator()(auto& /*other*/) {}

 private:
  bool try_index_count(const algebra::Group& group) {
    std::optional<IndexCount> count = as_index_count(group, builder_);
    if (!count) {
      return false;
    }
    const double rows =
        count->key ? builder_.planning().statistics.distinct(count->pattern, count->key->first) : 1;
    finish(std::move(*count), rows);
    return true;
  }

  void finish(Operation operation, double rows) {
    builder_.bind(certain_, possible_);
    Estimate& estimate = builder_.scope().estimate;
    estimate.rows = rows;
    for (const Variable variable : certain_) {
      const double domain = input_.scope().estimate.domain(variable);
      estimate.set_domain(variable, domain > 0 ? std::min(domain, rows) : rows);
    }
    builder_.add(std::move(operation), rows * cost::emit_row);
  }

  PipelineBuilder& builder_;
  PipelineBuilder input_;
  VariableSet certain_;
  VariableSet possible_;
  bool may_group_early_;
};

void add_lateral_join(algebra::Pattern& pattern, const VariableSet& selected,
                      PipelineBuilder& builder) {
  // A fixed variable that is not sure to be bound may have been bound since by something else.
  HiddenVariables hidden(
      pattern, (mentioned_variables(pattern) & builder.fixed_variables()) - selected, builder);
  VariableSet passed = selected | builder.graph_variables();
  for (const Variable variable : mentioned_variables(pattern) & builder.fixed_variables()) {
    passed.add({variable, builder.scope().fixed.at(variable)});
  }
  const VariableSet checks = possible_variables(pattern) & builder.scope().possible;
  PipelineBuilder right = builder.seeded_singly_with(passed);
  std::visit(FirstStagePlanner(pattern, right), pattern.node);
  builder.bind(right.scope().certain, right.scope().possible);

  const double inputs = builder.rows();
  Estimate each = right.scope().estimate;
  each.keep_only(right.scope().certain - passed);
  builder.scope().estimate = builder.scope().estimate.joined_with(each);
  builder.add(LateralJoin{right.finish(), passed, checks},
              inputs * 2 * cost::start_pipeline + builder.rows() * cost::build_row);
  hidden.reveal();
}

}  // namespace

void plan_blocking(algebra::Pattern& pattern, PipelineBuilder& builder) {
  const Scope& scope = builder.scope();
  const bool is_values = std::holds_alternative<algebra::Values>(pattern.node);
  const VariableSet bound =
      scope.possible.empty() ? VariableSet() : mentioned_variables(pattern) & scope.possible;
  const VariableSet selected = is_values || !builder.uses(Optimization::subquery_bindings)
                                   ? VariableSet()
                                   : selectable_variables(pattern) & scope.certain;
  const bool may_see_seed = is_values ? bound.empty() : selected.includes(bound);
  if (builder.is_at_start() && may_see_seed) {
    std::visit(FirstStagePlanner(pattern, builder), pattern.node);
    return;
  }
  const Unit unit = make_nested_unit(pattern, builder);
  if (unit.must_be_seeded || (!unit.must_be_hashed && !selected.empty() &&
                              seeded_cost(unit, scope.estimate) < unit.cost)) {
    add_lateral_join(pattern, selected, builder);
    return;
  }
  PipelineBuilder build(builder.planning(), scope.graph);
  std::visit(FirstStagePlanner(pattern, build), pattern.node);
  add_hash_join(std::move(build), builder);
}

}  // namespace quadrille::planner
