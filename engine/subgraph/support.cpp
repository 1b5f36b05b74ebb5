#include "engine/subgraph/support.hpp"

#include "engine/reading/plan_request.hpp"
#include "engine/subgraph/pattern_kinds.hpp"
#include "engine/subgraph/relaxation.hpp"
#include "engine/subgraph/trace.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::engine::subgraph {
namespace {

using algebra::PatternTerm;
using planner::certain_variables;
using planner::possible_variables;

VariableSet variables_of(const std::optional<PatternTerm>& term) {
  VariableSet variables;
  add_variables(term.value_or(Term()), variables);
  return variables;
}

/// Forgets all variables but these and that of the graph, which can only widen the interest.
Interest kept_to(Interest interest, const VariableSet& variables) {
  const VariableSet kept = interest.variables & (variables | variables_of(interest.graph));
  if (kept.empty()) {
    interest.bindings = {};
  } else if (kept.size() < interest.variables.size() ||
             !std::holds_alternative<algebra::Distinct>(interest.bindings.node)) {
    interest.bindings = {
        algebra::Distinct{Pattern{algebra::Project{std::move(interest.bindings), kept.list()}}}};
  }
  interest.variables = kept;
  return interest;
}

/// Narrows the interest to what could be part of a solution of the pattern.
Interest joined_with(Interest interest, const Pattern& pattern) {
  Pattern bound = within(interest.graph, relaxed(pattern, interest.outer));
  if (const VariableSet known = certain_variables(bound); !interest.variables.includes(known)) {
    interest.bindings = join_of(std::move(interest.bindings), std::move(bound));
    interest.variables.add(known);
  }
  return interest;
}

bool is_known(const PatternTerm& term, const Interest& interest) {
  return interest.variables.includes(variables_of(term));
}

}  // namespace

void SupportFinder::add(const Pattern& pattern, Interest interest) {
  interest = kept_to(std::move(interest), certain_variables(pattern));
  if (is_monotonic(pattern, interest.outer)) {
    add_matches(pattern, interest, Matches::all);
    return;
  }
  const auto add_inputs = [&](const Interest& inner) {
    for_each_child(pattern, [&](const Pattern& input) {
      add(input, inner);
      add_tests(pattern, input, inner);
    });
  };
  std::visit(
      Overloaded{[&](const algebra::PathPattern& path) { add_closure(path, interest); },
                 [&](const algebra::Graph& graph) { add_graph(graph, interest); },
                 [&](const algebra::LeftJoin& join) { add_left_join(join, pattern, interest); },
                 [&](const algebra::Minus& minus) {
                   add(*minus.left, interest);
                   Interest removable = joined_with(interest, *minus.left);
                   removable.outer.add(possible_variables(*minus.left));
                   add_test(*minus.right, std::move(removable));
                 },
                 [&](const algebra::Join&) { add_inputs(joined_with(interest, pattern)); },
                 [&](const algebra::Filter&) { add_inputs(joined_with(interest, pattern)); },
                 [&](const algebra::Group& group) {
                   add_inputs(kept_to(interest, VariableSet(group.keys)));
                 },
                 // Whether a solution is in a slice depends on all the others.
                 [&](const algebra::Slice&) { add_inputs(kept_to(interest, {})); },
                 [&](const auto& /*other*/) { add_inputs(interest); }},
      pattern.node);
}

void SupportFinder::add_matches(const Pattern& plain, const Interest& interest, Matches matches) {
  Pattern traced = within(interest.graph, plain);
  Trace trace(traced, evaluation_.variables, found_);
  Goal goal{.core = join_of(interest.bindings, std::move(traced))};
  if (matches == Matches::one_for_each_binding) {
    goal.columns = (interest.variables | variables_of(interest.graph)).list();
    goal.is_distinct = !goal.columns.empty();
    goal.limit = goal.is_distinct ? std::nullopt : std::optional<std::uint64_t>(1);
  }
  read_goal(goal, evaluation_, evaluation_.store, trace.variables(), Ties::broken,
            [&](const GoalRow& row) {
              if (row.position) {
                trace.add(row);
              }
            });
}

void SupportFinder::add_left_join(const algebra::LeftJoin& join, const Pattern& whole,
                                  const Interest& interest) {
  add(*join.left, interest);
  const Pattern extended{algebra::Filter{join_of(*join.left, *join.right), join.conditions}};
  add(*join.right, joined_with(interest, extended));
  add_tests(whole, extended, interest);
}

void SupportFinder::add_graph(const algebra::Graph& graph, Interest interest) {
  interest.graph.reset();
  interest = kept_to(std::move(interest), certain_variables({graph}));
  // A graph that a dataset lists is there even without statements.
  if (!evaluation_.options.dataset && !needs_statement(*graph.input)) {
    const Goal names{.core = join_of(interest.bindings, relaxed({graph}, interest.outer)),
                     .columns = variables_of(graph.name).list(),
                     .is_distinct = true};
    read_goal(names, evaluation_, evaluation_.store, {}, Ties::broken, [&](const GoalRow& row) {
      if (!row.position) {
        return;
      }
      const Id name = names.columns.empty() ? found_.terms().intern(std::get<Term>(graph.name))
                                            : row[names.columns.front()];
      if (!found_.add_one_of(name)) {
        empty_graph_ = found_.terms().term(name);
      }
    });
  }
  interest.graph = graph.name;
  // Within the pattern, the graph's variable is one like any other.
  if (const auto* name = std::get_if<Variable>(&graph.name)) {
    const Variable active = evaluation_.variables.hidden("graph");
    interest.graph = active;
    if (interest.variables.contains(*name)) {
      interest.bindings = {algebra::Extend{std::move(interest.bindings), active, {*name}}};
      interest.variables.add(active);
    }
  }
  add(*graph.input, std::move(interest));
}

void SupportFinder::add_closure(const algebra::PathPattern& path, const Interest& interest) {
  using algebra::Path;
  const auto step_between = [&](const PatternTerm& subject, const PatternTerm& object) {
    Pattern step{algebra::PathPattern{subject, path.path.operands.front(), object}};
    planner::expand_paths(step, evaluation_.variables);
    return step;
  };
  if (!std::holds_alternative<Term>(path.subject) && !std::holds_alternative<Term>(path.object)) {
    add_node_witnesses(is_known(path.object, interest) ? path.object : path.subject, interest);
  }
  if (path.path.kind == Path::Kind::zero_or_one) {
    add(step_between(path.subject, path.object), interest);
    return;
  }
  // The steps that matter start where the subject leads, or end where the object is reached from.
  const Variable from = evaluation_.variables.hidden("from");
  const Variable to = evaluation_.variables.hidden("to");
  Interest steps = kept_to(
      interest, variables_of(is_known(path.subject, interest) ? path.subject : path.object));
  const auto require_reach = [&](const PatternTerm& subject, const PatternTerm& object) {
    const Path any_number{.kind = Path::Kind::zero_or_more, .operands = path.path.operands};
    Pattern reach = within(interest.graph, {algebra::PathPattern{subject, any_number, object}});
    steps.variables.add(certain_variables(reach));
    steps.bindings = join_of(std::move(steps.bindings), std::move(reach));
  };
  if (is_known(path.subject, interest)) {
    require_reach(path.subject, from);
    if (std::holds_alternative<Term>(path.object)) {
      require_reach(from, path.object);
    }
  } else if (is_known(path.object, interest)) {
    require_reach(to, path.object);
  }
  steps.outer.add({from, to});
  add(step_between(from, to), std::move(steps));
}

/// A path of no steps leads from a variable only to the subjects and objects of the graph.
void SupportFinder::add_node_witnesses(const PatternTerm& node, const Interest& interest) {
  const Variable predicate = evaluation_.variables.hidden("predicate");
  const Variable other = evaluation_.variables.hidden("node");
  const Pattern mentions{algebra::Union{{{algebra::Basic{{{node, predicate, other}}}},
                                         {algebra::Basic{{{other, predicate, node}}}}}}};
  Interest nodes = kept_to(interest, variables_of(node));
  nodes.variables.add(variables_of(node));
  add_matches(mentions, nodes, Matches::one_for_each_binding);
}

void SupportFinder::add_tests(const Pattern& node, const Pattern& input, const Interest& interest) {
  for_each_expression(node, [&](algebra::Expression expression) {
    planner::for_each_exists(expression, [&](const Pattern& test) {
      Interest tested = joined_with(kept_to(interest, certain_variables(input)), input);
      tested.outer.add(possible_variables(input));
      add_test(test, std::move(tested));
    });
  });
}

void SupportFinder::add_test(const Pattern& test, Interest interest) {
  interest = kept_to(std::move(interest), certain_variables(test));
  if (is_monotonic(test, interest.outer) &&
      interest.variables.includes(planner::mentioned_variables(test) & interest.outer)) {
    add_matches(test, interest, Matches::one_for_each_binding);
  } else {
    add(test, std::move(interest));
  }
}

}  // namespace quadrille::engine::subgraph
