#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/analysis/linked_functions.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

void expand_calls(algebra::Expression& expression, algebra::VariableTable& variables) {
  for_each_argument(expression,
                    [&](algebra::Expression& argument) { expand_calls(argument, variables); });
  auto* call = std::get_if<algebra::IriCall>(&expression.node);
  if (const LinkedFunction* function = call != nullptr ? find_linked_function(*call) : nullptr;
      function != nullptr && function->expand != nullptr) {
    expression = function->expand(std::move(call->arguments), variables);
  }
}

}  // namespace

void expand_functions(algebra::Pattern& pattern, algebra::VariableTable& variables) {
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    for_each_expression(node, [&](algebra::Expression& each) { expand_calls(each, variables); });
  });
}

}  // namespace quadrille::planner
