#include <algorithm>

#include "exec/functions/library.hpp"
#include "rdf/comparison.hpp"
#include "tests/differential/reference/evaluator.hpp"

// SPARQL 1.2 Query, section 17. Every argument is evaluated, since none has a side effect.
namespace quadrille::testing::reference {
namespace {

using algebra::Function;
using Truth = std::optional<bool>;

Node node_of_truth(Truth truth) {
  static const std::array nodes{node_of(Term::literal(false)), node_of(Term::literal(true))};
  return truth ? nodes[*truth ? 1 : 0] : nullptr;
}

Truth truth_of(Node node) {
  return node != nullptr ? rdf::effective_boolean_value(value_of(node)) : std::nullopt;
}

/// The truth table of `||`, for which true is decisive, or that of `&&`.
Node connect(const std::vector<Node>& operands, bool decisive) {
  std::set<Truth> truths;
  for (const Node operand : operands) {
    truths.insert(truth_of(operand));
  }
  if (truths.contains(decisive)) {
    return node_of_truth(decisive);
  }
  return truths.contains(std::nullopt) ? nullptr : node_of_truth(!decisive);
}

Node apply_to(const exec::ScalarFunction& function, const std::vector<Node>& arguments,
              exec::FunctionContext& context) {
  if (std::count(arguments.begin(), arguments.end(), nullptr) > 0) {
    return nullptr;
  }
  std::vector<rdf::Value> values(arguments.size());
  std::transform(arguments.begin(), arguments.end(), values.begin(), value_of);
  return node_of(function(values, context));
}

}  // namespace

Node Evaluator::compute(const algebra::Expression& expression, const Mapping& solution,
                        const Graph& graph) {
  spend(1);
  if (const auto* variable = std::get_if<algebra::Variable>(&expression.node)) {
    return solution[*variable];
  }
  if (const auto* constant = std::get_if<Term>(&expression.node)) {
    return node_of(*constant);
  }
  if (const auto* exists = std::get_if<algebra::Exists>(&expression.node)) {
    return node_of_truth(!evaluate(*exists->pattern, {&graph, solution}).empty());
  }
  if (const auto* call = std::get_if<algebra::IriCall>(&expression.node)) {
    const Node argument = compute(call->arguments.front(), solution, graph);
    return call->iri == identity_function
               ? argument
               : apply_to(exec::find_cast(call->iri), {argument}, functions_);
  }
  return compute(std::get<algebra::Call>(expression.node), solution, graph);
}

Node Evaluator::compute(const algebra::Call& call, const Mapping& solution, const Graph& graph) {
  std::vector<Node> arguments;
  arguments.reserve(call.arguments.size());
  for (const algebra::Expression& argument : call.arguments) {
    arguments.push_back(compute(argument, solution, graph));
  }
  switch (call.function) {
    case Function::logical_or:
    case Function::logical_and:
      return connect(arguments, call.function == Function::logical_or);
    case Function::bound:
      return node_of_truth(arguments.front() != nullptr);
    case Function::if_then_else: {
      const Truth condition = truth_of(arguments.front());
      return condition ? arguments[*condition ? 1 : 2] : nullptr;
    }
    case Function::coalesce:
      std::erase(arguments, nullptr);
      return arguments.empty() ? nullptr : arguments.front();
    case Function::in: {
      std::vector<Node> equalities;
      for (const Node member : std::span(arguments).subspan(1)) {
        equalities.push_back(apply_to(exec::find_function(Function::equal, 2),
                                      {arguments.front(), member}, functions_));
      }
      return connect(equalities, true);
    }
    default:
      return apply_to(exec::find_function(call.function, arguments.size()), arguments, functions_);
  }
}

bool Evaluator::holds(const std::vector<algebra::Expression>& conditions, const Mapping& solution,
                      const Graph& graph) {
  return std::all_of(conditions.begin(), conditions.end(), [&](const auto& condition) {
    return truth_of(compute(condition, solution, graph)).value_or(false);
  });
}

}  // namespace quadrille::testing::reference
