#include "exec/expressions/value_evaluation.hpp"

#include <fmt/core.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

using algebra::Function;
using Result = std::optional<rdf::Value>;

Result boolean_result(std::optional<bool> truth) {
  return truth ? Result(rdf::Value::boolean(*truth)) : std::nullopt;
}

class RowEvaluation {
 public:
  RowEvaluation(const Batch& batch, std::size_t row, Worker& worker)
      : batch_(batch), row_(row), worker_(worker) {}

  Result evaluate(CompiledExpression& node) {
    if (node.kind == CompiledExpression::Kind::constant) {
      return node.constant;
    }
    if (node.kind == CompiledExpression::Kind::variable) {
      const Id id = id_of(node.variable);
      return id == no_id ? std::nullopt : Result(worker_.value_of(id));
    }
    if (!node.deciding_variable) {
      return compute(node);
    }
    const Id key = id_of(*node.deciding_variable);
    if (const Result* known = node.recent.find(key)) {
      return *known;
    }
    Result result = compute(node);
    // Text would have to be copied, which costs about as much as computing it again.
    if (!result || (!result->has_text() && result->is_literal())) {
      node.recent.add(key, result);
    }
    return result;
  }

 private:
  [[nodiscard]] Id id_of(Variable variable) const { return OperandReader(batch_, variable)[row_]; }

  std::optional<bool> truth(CompiledExpression& node) {
    const Result value = evaluate(node);
    return value ? rdf::effective_boolean_value(*value) : std::nullopt;
  }

  Result compute(CompiledExpression& node) {
    if (node.call) {
      return call(node);
    }
    std::vector<CompiledExpression>& arguments = node.arguments;
    switch (node.function) {
      case Function::logical_or:
      case Function::logical_and:
        return decide(arguments, node.function == Function::logical_or,
                      [&](CompiledExpression& operand) { return truth(operand); });
      case Function::bound:
        return rdf::Value::boolean(arguments[0].kind == CompiledExpression::Kind::constant ||
                                   id_of(arguments[0].variable) != no_id);
      case Function::if_then_else: {
        const std::optional<bool> condition = truth(arguments[0]);
        return condition ? evaluate(arguments[*condition ? 1 : 2]) : std::nullopt;
      }
      case Function::coalesce:
        return first_without_error(arguments);
      case Function::in:
        return is_member(arguments);
      default:
        return make_blank_node(arguments);
    }
  }

  Result call(CompiledExpression& node) {
    node.argument_values.clear();
    for (CompiledExpression& argument : node.arguments) {
      const bool skips_text =
          argument.kind == CompiledExpression::Kind::variable && node.ignores_text();
      Result value = skips_text ? without_text(argument) : evaluate(argument);
      if (!value) {
        return std::nullopt;
      }
      node.argument_values.push_back(std::move(*value));
    }
    Result result = node.call(node.argument_values, worker_.functions());
    // The arguments' own text goes at once, since it can be large.
    node.argument_values.clear();
    return result;
  }

  Result without_text(CompiledExpression& variable) {
    const Id id = id_of(variable.variable);
    return dictionary::is_literal(id) && !dictionary::is_inline(id)
               ? rdf::Value::of(worker_.terms().view_without_text(id))
               : evaluate(variable);
  }

  /// A `decisive` operand settles the result, even if another is an error.
  template <typename Test>
  static Result decide(std::span<CompiledExpression> operands, bool decisive, const Test& test) {
    std::optional<bool> result = !decisive;
    for (CompiledExpression& operand : operands) {
      const std::optional<bool> outcome = test(operand);
      if (outcome == decisive) {
        return rdf::Value::boolean(decisive);
      }
      result = outcome ? result : std::nullopt;
    }
    return boolean_result(result);
  }

  Result first_without_error(std::span<CompiledExpression> operands) {
    for (CompiledExpression& operand : operands) {
      if (Result value = evaluate(operand)) {
        return value;
      }
    }
    return std::nullopt;
  }

  Result is_member(std::span<CompiledExpression> arguments) {
    const Result tested = evaluate(arguments[0]);
    return decide(arguments.subspan(1), true, [&](CompiledExpression& candidate) {
      worker_.poll_rarely(batch_rows);
      const Result member = evaluate(candidate);
      return tested && member ? rdf::equal(*tested, *member) : std::nullopt;
    });
  }

  /// The arguments, if any, are a text and the node that stands for the solution.
  Result make_blank_node(std::span<CompiledExpression> arguments) {
    if (arguments.empty()) {
      return rdf::Value::owning(Term::blank_node());
    }
    const Result text = evaluate(arguments[0]);
    const Result solution = evaluate(arguments[1]);
    if (!text || text->type() != rdf::ValueType::string || !solution) {
      return std::nullopt;
    }
    const XXH128_hash_t hash = XXH3_128bits(text->text().data(), text->text().size());
    return rdf::Value::blank_node(
        fmt::format("{}_{:x}{:x}", solution->text(), hash.high64, hash.low64));
  }

  const Batch& batch_;
  std::size_t row_;
  Worker& worker_;
};

}  // namespace

Result evaluate_value(CompiledExpression& expression, const Batch& batch, std::size_t row,
                      Worker& worker) {
  return RowEvaluation(batch, row, worker).evaluate(expression);
}

}  // namespace quadrille::exec
