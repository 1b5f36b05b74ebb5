#include "rdf/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "rdf/ascii.hpp"
#include "rdf/range_datatype.hpp"

namespace quadrille::rdf {
namespace {

bool has_no_known_value(ValueType type) {
  return type == ValueType::ill_typed || type == ValueType::unknown;
}

std::partial_ordering compare_numbers(const Value& left, const Value& right) {
  switch (std::max(left.type(), right.type())) {
    case ValueType::float64:
      return left.to_double() <=> right.to_double();
    case ValueType::float32:
      return left.to_float() <=> right.to_float();
    default:
      return left.to_decimal() <=> right.to_decimal();
  }
}

std::optional<std::partial_ordering> unless_unordered(std::partial_ordering order) {
  return order == std::partial_ordering::unordered ? std::nullopt : std::optional(order);
}

std::optional<std::partial_ordering> compare_ranges(const Value& left, const Value& right) {
  const std::optional<Range> first = range_of(left);
  const std::optional<Range> second = first ? range_of(right) : std::nullopt;
  if (!second) {
    return std::nullopt;
  }
  if (first->last < second->first) {
    return std::partial_ordering::less;
  }
  return second->last < first->first ? std::partial_ordering::greater
                                     : std::partial_ordering::equivalent;
}

std::optional<bool> equal_triples(const Triple& left, const Triple& right) {
  if (left.subject != right.subject || left.predicate != right.predicate) {
    return false;
  }
  return equal(Value::of(view_of(left.object)), Value::of(view_of(right.object)));
}

}  // namespace

std::optional<bool> effective_boolean_value(const Value& value) {
  switch (value.type()) {
    case ValueType::boolean:
      return value.truth();
    case ValueType::string:
      return !value.text().empty();
    case ValueType::integer:
    case ValueType::decimal:
      return !value.to_decimal().is_zero();
    case ValueType::float32:
    case ValueType::float64:
      return value.to_double() != 0 && !std::isnan(value.to_double());
    default:
      return std::nullopt;
  }
}

bool have_same_language(const Value& left, const Value& right) {
  return left.direction() == right.direction() &&
         equal_ignoring_case(left.language(), right.language());
}

bool same_term(const Value& left, const Value& right) {
  std::string left_scratch;
  std::string right_scratch;
  return left.type() == right.type() &&
         same_term(left.view(left_scratch), right.view(right_scratch));
}

std::optional<bool> equal(const Value& left, const Value& right) {
  if (is_numeric(left.type()) && is_numeric(right.type())) {
    return std::is_eq(compare_numbers(left, right));
  }
  if (is_duration(left.type()) && is_duration(right.type())) {
    return left.to_duration() == right.to_duration();
  }
  if (has_no_known_value(left.type()) || has_no_known_value(right.type())) {
    if (!left.is_literal() || !right.is_literal() || !have_same_language(left, right)) {
      return false;
    }
    if (const auto order = compare_ranges(left, right)) {
      return std::is_eq(*order);
    }
    return same_term(left, right) ? std::optional(true) : std::nullopt;
  }
  if (left.type() != right.type()) {
    return false;
  }
  if (left.type() == ValueType::triple) {
    return equal_triples(left.triple(), right.triple());
  }
  if (left.type() == ValueType::boolean || is_moment(left.type())) {
    const auto order = compare(left, right);
    return order ? std::optional(std::is_eq(*order)) : std::nullopt;
  }
  return left.text() == right.text() && have_same_language(left, right);
}

std::optional<std::partial_ordering> compare(const Value& left, const Value& right) {
  if (is_numeric(left.type()) && is_numeric(right.type())) {
    return compare_numbers(left, right);
  }
  if (is_duration(left.type()) && is_duration(right.type())) {
    return unless_unordered(xsd::compare(left.to_duration(), right.to_duration()));
  }
  if (left.type() != right.type()) {
    return std::nullopt;
  }
  if (is_moment(left.type())) {
    return unless_unordered(xsd::compare(left.to_moment(), right.to_moment()));
  }
  if (left.type() == ValueType::boolean) {
    return left.truth() <=> right.truth();
  }
  if (is_text(left.type()) && have_same_language(left, right)) {
    // UTF-8 sorts by byte as it does by code point.
    return left.text() <=> right.text();
  }
  return compare_ranges(left, right);
}

}  // namespace quadrille::rdf
