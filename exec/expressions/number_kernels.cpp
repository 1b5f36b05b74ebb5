#include "exec/expressions/number_kernels.hpp"

#include "exec/expressions/id_kernels.hpp"

namespace quadrille::exec {
namespace {

using algebra::Function;
using dictionary::IdKind;
using dictionary::kind_of;
using rdf::ValueType;

/// A number as a real of some type, correctly rounded. Nothing for anything else.
std::optional<double> promote(const Number& number, Id type) {
  if (kind_of(number.id) == IdKind::integer) {
    const std::int64_t integer = dictionary::integer_of(number.id);
    return type == float_id ? double{static_cast<float>(integer)} : static_cast<double>(integer);
  }
  double real = number.real;
  if (kind_of(number.id) == IdKind::decimal) {
    // Below this the division is of exact operands, and rounding again to a float does no harm.
    constexpr std::int64_t most_millionths = std::int64_t{1} << 50U;
    const std::int64_t millionths = dictionary::millionths_of(number.id);
    if (std::abs(millionths) >= most_millionths) {
      return std::nullopt;
    }
    real = static_cast<double>(millionths) / 1e6;
  } else if (!number.is_real()) {
    return std::nullopt;
  }
  return type == float_id ? static_cast<float>(real) : real;
}

struct RealOperands {
  Id type;
  double left;
  double right;
};

/// Two numbers in the wider of their types, if that is a real one.
std::optional<RealOperands> promote_both(const Number& left, const Number& right) {
  if (!left.is_real() && !right.is_real()) {
    return std::nullopt;
  }
  const Id type = left.id == double_id || right.id == double_id ? double_id : float_id;
  const std::optional<double> first = promote(left, type);
  const std::optional<double> second = promote(right, type);
  return first && second ? std::optional(RealOperands{type, *first, *second}) : std::nullopt;
}

bool is_arithmetic(const CompiledExpression& call) {
  return call.calls(Function::add) || call.calls(Function::subtract) ||
         call.calls(Function::multiply) || call.calls(Function::divide);
}

Number calculate_number(Function function, const Number& left, const Number& right) {
  const std::optional<RealOperands> reals = promote_both(left, right);
  if (!reals) {
    return {calculate_inline(function, left.id, right.id)};
  }
  double result = reals->left / reals->right;
  if (function == Function::add) {
    result = reals->left + reals->right;
  } else if (function == Function::subtract) {
    result = reals->left - reals->right;
  } else if (function == Function::multiply) {
    result = reals->left * reals->right;
  }
  // A double has digits enough that this is the result of the operation on floats.
  return {reals->type, reals->type == float_id ? static_cast<float>(result) : result};
}

Number change_sign(Function function, const Number& number) {
  if (!number.is_real()) {
    return {change_sign_inline(function, number.id)};
  }
  return {number.id, function == Function::abs ? std::abs(number.real) : -number.real};
}

bool is_cast_to(const CompiledExpression& call, ValueType type) {
  return call.cast != nullptr && call.cast->type == type && !call.cast->is_derived;
}

/// `keeps_spelling` tells STR from xsd:string, which respells what it knows the value of.
std::optional<Number> cast_spelling(Id id, Id type, bool keeps_spelling, Worker& worker) {
  if (kind_of(id) == IdKind::string ||
      (kind_of(id) == IdKind::typed_literal &&
       (keeps_spelling || worker.numbers().datatype_of(id) == nullptr))) {
    return parse_real(worker.terms().text(id), type);
  }
  const std::optional<double> real = promote({id}, type);
  return real ? std::optional(Number{type, *real}) : std::nullopt;
}

void cast_to_reals(CompiledExpression& cast, Id type, const Batch& batch, Worker& worker) {
  CompiledExpression& source = cast.arguments[0];
  const bool keeps_spelling = source.calls(Function::str);
  if (keeps_spelling || is_cast_to(source, ValueType::string)) {
    const Id* ids = evaluate_ids(source.arguments[0], batch, worker);
    for (std::size_t row = 0; row < batch.size(); ++row) {
      cast.numbers[row] =
          row > 0 && ids[row] == ids[row - 1]
              ? cast.numbers[row - 1]
              : cast_spelling(ids[row], type, keeps_spelling, worker).value_or(Number{deferred_id});
    }
    return;
  }
  evaluate_ids(source, batch, worker);
  std::ranges::transform(
      evaluate_numbers(source, batch, worker), cast.numbers.begin(), [&](const Number& number) {
        if (kind_of(number.id) == IdKind::string) {
          return parse_real(worker.terms().text(number.id), type).value_or(Number{deferred_id});
        }
        const std::optional<double> real = promote(number, type);
        return real ? Number{type, *real} : Number{deferred_id};
      });
}

void read_numbers(CompiledExpression& expression, Worker& worker) {
  Id previous = no_id;
  Number number;
  for (std::size_t row = 0; row < expression.numbers.size(); ++row) {
    const Id id = expression.last_ids[row];
    if (std::exchange(previous, id) != id) {
      number = kind_of(id) == IdKind::typed_literal ? worker.numbers().read(id) : Number{id};
    }
    expression.numbers[row] = number;
  }
}

bool holds(Function comparison, std::partial_ordering order) {
  switch (comparison) {
    case Function::equal:
      return order == 0;
    case Function::not_equal:
      return order != 0;
    case Function::less:
      return order < 0;
    case Function::less_or_equal:
      return order <= 0;
    case Function::greater:
      return order > 0;
    default:
      return order >= 0;
  }
}

bool has_deferred(const CompiledExpression& expression, const Batch& batch) {
  const IdSpan ids(expression.last_ids, batch.size());
  return std::ranges::find(ids, deferred_id) != ids.end();
}

}  // namespace

std::span<const Number> evaluate_numbers(CompiledExpression& expression, const Batch& batch,
                                         Worker& worker) {
  worker.poll();
  expression.numbers.resize(batch.size());
  if (is_cast_to(expression, ValueType::float32)) {
    cast_to_reals(expression, float_id, batch, worker);
  } else if (is_cast_to(expression, ValueType::float64)) {
    cast_to_reals(expression, double_id, batch, worker);
  } else if (is_arithmetic(expression) && !expression.annotated_variable &&
             has_deferred(expression, batch)) {
    const auto left = evaluate_numbers(expression.arguments[0], batch, worker);
    const auto right = evaluate_numbers(expression.arguments[1], batch, worker);
    for (std::size_t row = 0; row < batch.size(); ++row) {
      expression.numbers[row] = calculate_number(expression.function, left[row], right[row]);
    }
  } else if ((expression.calls(Function::abs) || expression.calls(Function::unary_minus)) &&
             !expression.annotated_variable && has_deferred(expression, batch)) {
    std::ranges::transform(
        evaluate_numbers(expression.arguments[0], batch, worker), expression.numbers.begin(),
        [&](const Number& number) { return change_sign(expression.function, number); });
  } else {
    read_numbers(expression, worker);
  }
  return expression.numbers;
}

void compare_numbers(CompiledExpression& comparison, const Batch& batch, Worker& worker) {
  if (!has_deferred(comparison, batch)) {
    return;
  }
  const auto left = evaluate_numbers(comparison.arguments[0], batch, worker);
  const auto right = evaluate_numbers(comparison.arguments[1], batch, worker);
  for (std::size_t row = 0; row < batch.size(); ++row) {
    std::optional<std::partial_ordering> order;
    if (const std::optional<RealOperands> reals = promote_both(left[row], right[row])) {
      order = reals->left <=> reals->right;
    } else {
      order = compare_exactly(left[row].id, right[row].id);
    }
    if (order) {
      comparison.results[row] = dictionary::boolean_id(holds(comparison.function, *order));
    }
  }
}

}  // namespace quadrille::exec
