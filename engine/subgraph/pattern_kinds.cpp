#include "engine/subgraph/pattern_kinds.hpp"

#include <algorithm>

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/error.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::engine::subgraph {
namespace {

[[noreturn]] void refuse_feature(std::string_view name) {
  throw RequestError("a query with " + std::string(name) +
                     " has no matching subgraph, as the store does not decide its answers");
}

void require_steady(const algebra::Expression& expression) {
  if (const auto* call = std::get_if<algebra::Call>(&expression.node);
      call != nullptr &&
      (!is_deterministic(call->function) || call->function == algebra::Function::now)) {
    refuse_feature(spelling(call->function));
  }
  for_each_argument(expression, require_steady);
}

/// Whether a node's expressions read nothing but the solutions of its one input.
bool has_plain_expressions(const Pattern& pattern, const Pattern& input, const VariableSet& outer) {
  bool are_plain = true;
  for_each_expression(pattern, [&](const algebra::Expression& expression) {
    const VariableSet replaced = planner::mentioned_variables(expression) & outer;
    are_plain = are_plain && !planner::has_exists(expression) &&
                (replaced.empty() || planner::certain_variables(input).includes(replaced));
  });
  return are_plain;
}

}  // namespace

bool is_monotonic(const Pattern& pattern, const VariableSet& outer) {
  const auto are_plain = [&](const std::vector<Pattern>& operands) {
    return std::ranges::all_of(operands,
                               [&](const Pattern& each) { return is_monotonic(each, outer); });
  };
  const auto is_plain_over = [&](const Pattern& input) {
    return has_plain_expressions(pattern, input, outer) && is_monotonic(input, outer);
  };
  return std::visit(
      Overloaded{
          [](const algebra::Basic&) { return true; }, [](const algebra::Values&) { return true; },
          [&](const algebra::Join& join) { return are_plain(join.operands); },
          [&](const algebra::Union& branches) { return are_plain(branches.operands); },
          [&](const algebra::Filter& filter) { return is_plain_over(*filter.input); },
          [&](const algebra::Extend& extend) { return is_plain_over(*extend.input); },
          [&](const algebra::OrderBy& order) { return is_plain_over(*order.input); },
          [&](const algebra::Project& project) { return is_monotonic(*project.input, outer); },
          [&](const algebra::Graph& graph) {
            return needs_statement(*graph.input) && is_monotonic(*graph.input, outer);
          },
          [](const auto& /*other*/) { return false; }},
      pattern.node);
}

bool needs_statement(const Pattern& pattern) {
  return std::visit(Overloaded{[](const algebra::Basic& basic) { return !basic.triples.empty(); },
                               [](const algebra::Join& join) {
                                 return std::ranges::any_of(join.operands, needs_statement);
                               },
                               [](const algebra::Union& branches) {
                                 return std::ranges::all_of(branches.operands, needs_statement);
                               },
                               [](const algebra::Group& group) {
                                 return !group.keys.empty() && needs_statement(*group.input);
                               },
                               [](const algebra::Graph&) { return false; },
                               [](const auto& node) {
                                 if constexpr (requires { node.left; }) {
                                   return needs_statement(*node.left);
                                 } else if constexpr (requires { node.input; }) {
                                   return needs_statement(*node.input);
                                 } else {
                                   return false;
                                 }
                               }},
                    pattern.node);
}

bool has_pattern(const Pattern& pattern, const std::function<bool(const Pattern&)>& test) {
  bool found = false;
  // The visitor only reads.
  planner::for_each_pattern(const_cast<Pattern&>(pattern),
                            [&](const Pattern& part) { found = found || test(part); });
  return found;
}

bool leaves_choice(const Pattern& pattern) {
  const auto chooses = [](const algebra::Aggregate& aggregate) {
    return aggregate.function == algebra::AggregateFunction::sample ||
           aggregate.function == algebra::AggregateFunction::group_concat;
  };
  return has_pattern(pattern, [&](const Pattern& part) {
    const auto* group = std::get_if<algebra::Group>(&part.node);
    return std::holds_alternative<algebra::Slice>(part.node) ||
           (group != nullptr && std::ranges::any_of(group->aggregates, chooses));
  });
}

void require_function_of_graph(const Pattern& pattern) {
  has_pattern(pattern, [](const Pattern& part) {
    if (std::holds_alternative<algebra::Service>(part.node)) {
      refuse_feature("SERVICE");
    }
    for_each_expression(part, require_steady);
    return false;
  });
}

}  // namespace quadrille::engine::subgraph
