#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

void add_solution_argument(algebra::Expression& expression, std::optional<Variable>& solution,
                           algebra::VariableTable& variables) {
  for_each_argument(expression, [&](algebra::Expression& argument) {
    add_solution_argument(argument, solution, variables);
  });
  auto* call = std::get_if<algebra::Call>(&expression.node);
  if (call != nullptr && call->function == algebra::Function::bnode &&
      call->arguments.size() == 1) {
    solution = solution ? solution : variables.hidden("solution");
    call->arguments.push_back({*solution});
  }
}

}  // namespace

void scope_blank_nodes(algebra::Pattern& pattern, algebra::VariableTable& variables) {
  const auto descend = [&](algebra::Pattern& inner) { scope_blank_nodes(inner, variables); };
  // Consecutive BINDs, and the expressions of one SELECT, work on the same solution.
  std::optional<Variable> solution;
  algebra::Pattern* node = &pattern;
  while (true) {
    for_each_expression(*node, [&](algebra::Expression& expression) {
      for_each_exists(expression, descend);
      add_solution_argument(expression, solution, variables);
    });
    auto* extend = std::get_if<algebra::Extend>(&node->node);
    if (extend == nullptr || !std::holds_alternative<algebra::Extend>(extend->input->node)) {
      break;
    }
    node = &*extend->input;
  }
  algebra::Pattern* last_input = nullptr;
  for_each_child(*node, [&](algebra::Pattern& child) {
    descend(child);
    last_input = &child;
  });
  if (solution) {
    *last_input = {algebra::Extend{
        std::move(*last_input), *solution, {algebra::Call{algebra::Function::bnode}}}};
  }
}

}  // namespace quadrille::planner
