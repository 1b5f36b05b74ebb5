#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::planner {
namespace {

using Parameters = std::map<Variable, Term>;

template <typename Variant>
void substitute_variable(Variant& node, const Parameters& parameters) {
  if (const auto* variable = std::get_if<Variable>(&node)) {
    if (const auto value = parameters.find(*variable); value != parameters.end()) {
      node = value->second;
    }
  }
}

void substitute_in(algebra::Expression& expression, const Parameters& parameters) {
  substitute_variable(expression.node, parameters);
  for_each_argument(expression,
                    [&](algebra::Expression& argument) { substitute_in(argument, parameters); });
}

/// Joins a pattern with the values of those of `variables` that are parameters.
void join_with_parameters(algebra::Pattern& pattern, const std::vector<Variable>& variables,
                          const Parameters& parameters) {
  algebra::Values values{.rows = {{}}};
  for (const Variable variable : VariableSet(variables)) {
    if (const auto value = parameters.find(variable); value != parameters.end()) {
      values.variables.push_back(variable);
      values.rows[0].emplace_back(value->second);
    }
  }
  if (values.variables.empty()) {
    return;
  }
  // A join keeps no order, so it goes beneath a sort.
  auto* order = std::get_if<algebra::OrderBy>(&pattern.node);
  algebra::Pattern& target = order != nullptr ? *order->input : pattern;
  algebra::Join join;
  join.operands.push_back({std::move(values)});
  join.operands.push_back(std::move(target));
  target = {std::move(join)};
}

}  // namespace

Parameters resolve_parameters(const QueryOptions& options,
                              const algebra::VariableTable& variables) {
  Parameters parameters;
  for (const auto& [name, value] : options.parameters) {
    const std::optional<Variable> variable = variables.find(name);
    if (!variable) {
      throw RequestError("a value is given for ?" + name + ", but there is no such variable");
    }
    if (const std::optional<std::string> fault = rdf::why_malformed(value)) {
      throw RequestError("the value for ?" + name + " is not an RDF term: " + *fault);
    }
    parameters.emplace(*variable, value);
  }
  return parameters;
}

void bind_parameters(algebra::Pattern& pattern, const Parameters& parameters) {
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    for_each_term(node, [&](auto& term) { substitute_variable(term, parameters); });
    for_each_expression(
        node, [&](algebra::Expression& expression) { substitute_in(expression, parameters); });
    if (auto* project = std::get_if<algebra::Project>(&node.node)) {
      join_with_parameters(*project->input, project->variables, parameters);
    } else if (auto* group = std::get_if<algebra::Group>(&node.node)) {
      join_with_parameters(*group->input, group->keys, parameters);
    } else if (const auto* values = std::get_if<algebra::Values>(&node.node)) {
      join_with_parameters(node, values->variables, parameters);
    } else if (const auto* extend = std::get_if<algebra::Extend>(&node.node)) {
      join_with_parameters(node, {extend->variable}, parameters);
    }
  });
}

}  // namespace quadrille::planner
