#include "rdf/arithmetic.hpp"

#include <algorithm>
#include <functional>

namespace quadrille::rdf {
namespace {

using ExactOperation = std::optional<xsd::Decimal> (*)(const xsd::Decimal&, const xsd::Decimal&);

bool are_numbers(const Value& left, const Value& right) {
  return is_numeric(left.type()) && is_numeric(right.type());
}

/// Applies an operation in the wider of the operands' types, and at least in `narrowest`.
template <typename FloatingOperation>
std::optional<Value> apply_promoted(const Value& left, const Value& right, ExactOperation exact,
                                    FloatingOperation floating,
                                    ValueType narrowest = ValueType::integer) {
  if (!are_numbers(left, right)) {
    return std::nullopt;
  }
  const ValueType type = std::max({left.type(), right.type(), narrowest});
  if (type == ValueType::float64) {
    return Value::float64(floating(left.to_double(), right.to_double()));
  }
  if (type == ValueType::float32) {
    return Value::float32(floating(left.to_float(), right.to_float()));
  }
  const auto result = exact(left.to_decimal(), right.to_decimal());
  return result ? std::optional(Value::exact(type, *result)) : std::nullopt;
}

bool has_arithmetic(ValueType moment_type) {
  return moment_type == ValueType::date_time || moment_type == ValueType::date ||
         moment_type == ValueType::time;
}

std::optional<Value> duration_result(ValueType type, const std::optional<xsd::Duration>& result) {
  return result ? std::optional(Value::duration(type, *result)) : std::nullopt;
}

std::optional<Value> add_duration(const Value& start, ValueType duration_type,
                                  const xsd::Duration& duration) {
  const ValueType type = start.type();
  if (is_duration(type)) {
    return duration_result(type == duration_type ? type : ValueType::duration,
                           xsd::add(start.to_duration(), duration));
  }
  if (!has_arithmetic(type) ||
      (type == ValueType::time && duration_type == ValueType::year_month_duration)) {
    return std::nullopt;
  }
  const auto end = xsd::add(type, start.to_moment(), duration);
  return end ? std::optional(Value::moment(type, *end)) : std::nullopt;
}

}  // namespace

std::optional<Value> add(const Value& left, const Value& right) {
  if (is_duration(right.type())) {
    return add_duration(left, right.type(), right.to_duration());
  }
  if (is_duration(left.type())) {
    return add_duration(right, left.type(), left.to_duration());
  }
  return apply_promoted(left, right, xsd::add, std::plus());
}

std::optional<Value> subtract(const Value& left, const Value& right) {
  if (is_duration(right.type())) {
    return add_duration(left, right.type(), right.to_duration().negated());
  }
  if (has_arithmetic(left.type()) && left.type() == right.type()) {
    return duration_result(ValueType::day_time_duration,
                           xsd::subtract(left.to_moment(), right.to_moment()));
  }
  return apply_promoted(left, right, xsd::subtract, std::minus());
}

std::optional<Value> multiply(const Value& left, const Value& right) {
  return apply_promoted(left, right, xsd::multiply, std::multiplies());
}

std::optional<Value> divide(const Value& left, const Value& right) {
  return apply_promoted(left, right, xsd::divide, std::divides(), ValueType::decimal);
}

std::optional<Value> negate(const Value& operand) {
  const ValueType type = operand.type();
  if (is_exact(type)) {
    return Value::exact(type, operand.to_decimal().negated());
  }
  if (type == ValueType::float32) {
    return Value::float32(-operand.to_float());
  }
  if (type == ValueType::float64) {
    return Value::float64(-operand.to_double());
  }
  if (is_duration(type)) {
    return Value::duration(type, operand.to_duration().negated());
  }
  return std::nullopt;
}

}  // namespace quadrille::rdf
