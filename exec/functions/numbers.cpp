#include <cmath>

#include "exec/functions/builtins.hpp"
#include "exec/functions/random_source.hpp"

namespace quadrille::exec::builtins {
namespace {

using rdf::xsd::Decimal;

/// A floating-point number of the same type as `model`, which holds it exactly.
Value floating_like(const Value& model, double number) {
  return model.type() == ValueType::float32 ? Value::float32(static_cast<float>(number))
                                            : Value::float64(number);
}

/// Rounds a number within its type.
template <typename ExactRounding, typename FloatingRounding>
Result round_with(const Value& number, ExactRounding exact, FloatingRounding floating) {
  if (number.type() == ValueType::integer) {
    return Value::exact(ValueType::integer, number.to_decimal());
  }
  if (number.type() == ValueType::decimal) {
    return Value::shortest_decimal(exact(number.to_decimal()));
  }
  if (!rdf::is_numeric(number.type())) {
    return std::nullopt;
  }
  return floating_like(number, floating(number.to_double()));
}

}  // namespace

Result abs(const Value& number) {
  if (rdf::is_exact(number.type())) {
    const Decimal exact = number.to_decimal();
    return Value::exact(number.type(), exact.is_negative() ? exact.negated() : exact);
  }
  if (!rdf::is_numeric(number.type())) {
    return std::nullopt;
  }
  return floating_like(number, std::abs(number.to_double()));
}

// A half goes towards positive infinity.
Result round(const Value& number) {
  return round_with(
      number,
      [](const Decimal& exact) {
        const Decimal below = exact.floor();
        return subtract(exact, below) < Decimal(5, 1) ? below : exact.ceiling();
      },
      [](double floating) {
        // Adding a half first would round twice.
        const double below = std::floor(floating);
        return floating - below < 0.5 ? below : std::ceil(floating);
      });
}

Result ceil(const Value& number) {
  return round_with(
      number, [](const Decimal& exact) { return exact.ceiling(); },
      [](double floating) { return std::ceil(floating); });
}

Result floor(const Value& number) {
  return round_with(
      number, [](const Decimal& exact) { return exact.floor(); },
      [](double floating) { return std::floor(floating); });
}

Result rand(FunctionContext& context) {
  return Value::float64(context.random().fraction());
}

}  // namespace quadrille::exec::builtins
