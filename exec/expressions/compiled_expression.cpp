#include "exec/expressions/compiled_expression.hpp"

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/linked_functions.hpp"
#include "quadrille/error.hpp"
#include "rdf/comparison.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::exec {
namespace {

using algebra::Function;
using Kind = CompiledExpression::Kind;

/// What an expression's result depends on, beyond its constants.
struct Dependence {
  std::optional<Variable> variable;
  bool has_more = false;
  /// Whether more of the variable matters than its language or datatype.
  bool needs_text = false;

  void add(const Dependence& other) {
    needs_text = needs_text || other.needs_text;
    has_more =
        has_more || other.has_more || (variable && other.variable && variable != other.variable);
    variable = variable ? variable : other.variable;
  }
};

ScalarFunction wrap_extension(const std::string& iri, const CustomFunction& function) {
  return [iri, &function](std::span<const rdf::Value> values,
                          FunctionContext& /*context*/) -> std::optional<rdf::Value> {
    std::vector<Term> arguments;
    arguments.reserve(values.size());
    for (const rdf::Value& value : values) {
      arguments.push_back(value.to_term());
    }
    std::optional<Term> result = function(arguments);
    if (!result) {
      return std::nullopt;
    }
    if (const std::optional<std::string> fault = rdf::why_malformed(*result)) {
      throw RequestError("the function <" + iri + "> did not return an RDF term: " + *fault);
    }
    return rdf::Value::owning(std::move(*result));
  };
}

std::optional<rdf::Value> equality_key(std::span<const rdf::Value> values,
                                       FunctionContext& /*context*/) {
  constexpr auto inline_integers = static_cast<std::uint64_t>(dictionary::integer_bias);
  return rdf::Value::integer(
      static_cast<std::int64_t>(rdf::equality_hash(values[0]) % inline_integers));
}

void bind_builtin(Function function, CompiledExpression& node, Dependence& dependence) {
  node.kind = Kind::builtin;
  node.function = function;
  if (!is_special_form(function) && function != Function::bnode) {
    node.call = find_function(function, node.arguments.size());
  }
  dependence.has_more = dependence.has_more || !algebra::is_deterministic(function);
}

void bind_extension(const algebra::IriCall& call, CompiledExpression& node, Dependence& dependence,
                    Worker& worker) {
  const std::string& iri = call.iri;
  node.kind = Kind::extension;
  if (const planner::LinkedFunction* linked = planner::find_linked_function(call)) {
    node.call = [evaluate = linked->bind(worker.state())](
                    auto values, FunctionContext& /*context*/) { return evaluate(values); };
    return;
  }
  node.call = iri == planner::equality_key_function ? equality_key : find_cast(iri);
  if (node.call) {
    node.cast = node.arguments.size() == 1 ? rdf::xsd::find_datatype(iri) : nullptr;
    return;
  }
  const auto& functions = worker.execution().environment().functions;
  const auto custom = functions.find(iri);
  if (custom == functions.end()) {
    throw RequestError("the function <" + iri + "> is not known");
  }
  node.call = wrap_extension(iri, custom->second);
  dependence.has_more = true;
}

Dependence compile(const algebra::Expression& expression, CompiledExpression& node,
                   Worker& worker) {
  if (const auto* variable = std::get_if<Variable>(&expression.node)) {
    node.variable = *variable;
    return {.variable = *variable, .needs_text = true};
  }
  if (const auto* constant = std::get_if<Term>(&expression.node)) {
    node.kind = Kind::constant;
    node.constant = rdf::Value::of(rdf::view_of(*constant));
    node.constant_id = worker.terms().intern(*constant);
    return {};
  }
  Dependence dependence;
  for_each_argument(expression, [&](const algebra::Expression& argument) {
    dependence.add(compile(argument, node.arguments.emplace_back(), worker));
  });
  if (const auto* call = std::get_if<algebra::Call>(&expression.node)) {
    bind_builtin(call->function, node, dependence);
  } else {
    bind_extension(std::get<algebra::IriCall>(expression.node), node, dependence, worker);
  }
  if (node.ignores_text() && node.arguments[0].kind == Kind::variable) {
    dependence.needs_text = false;
  }
  if (!dependence.has_more && dependence.variable) {
    node.annotated_variable = dependence.needs_text ? std::nullopt : dependence.variable;
    node.deciding_variable = dependence.variable;
    for (CompiledExpression& argument : node.arguments) {
      argument.deciding_variable.reset();
    }
  }
  return dependence;
}

}  // namespace

bool CompiledExpression::ignores_text() const {
  return calls(Function::lang) || calls(Function::langdir) || calls(Function::has_lang) ||
         calls(Function::has_langdir) || calls(Function::datatype);
}

CompiledExpression CompiledExpression::of(const algebra::Expression& expression, Worker& worker) {
  CompiledExpression compiled;
  compile(expression, compiled, worker);
  return compiled;
}

}  // namespace quadrille::exec
