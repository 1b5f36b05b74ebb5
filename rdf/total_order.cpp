#include <cmath>
#include <tuple>
#include <utility>

#include "rdf/ascii.hpp"
#include "rdf/comparison.hpp"
#include "rdf/range_datatype.hpp"

namespace quadrille::rdf {
namespace {

/// The runs that the order consists of, first to last.
enum class OrderBand : std::uint8_t {
  blank_node,
  iri,
  number,
  boolean,
  moment,
  duration,
  text,
  other_literal,
  triple,
};

OrderBand band_of(ValueType type) {
  switch (type) {
    case ValueType::blank_node:
      return OrderBand::blank_node;
    case ValueType::iri:
      return OrderBand::iri;
    case ValueType::triple:
      return OrderBand::triple;
    case ValueType::boolean:
      return OrderBand::boolean;
    case ValueType::string:
    case ValueType::language_string:
      return OrderBand::text;
    case ValueType::ill_typed:
    case ValueType::unknown:
      return OrderBand::other_literal;
    default:
      if (is_numeric(type)) {
        return OrderBand::number;
      }
      return is_moment(type) ? OrderBand::moment : OrderBand::duration;
  }
}

/// Orders an exact and a floating-point number that promotion makes equal. That would make one
/// double equivalent to exact numbers that differ, so it stands for just one: the shortest.
std::weak_ordering break_promotion_tie(const Value& left, const Value& right) {
  const auto exact_stand_in = [](const Value& number) {
    return is_exact(number.type()) ? number.to_decimal()
                                   : xsd::Decimal::shortest(number.to_double());
  };
  const auto left_exact = exact_stand_in(left);
  const auto right_exact = exact_stand_in(right);
  if (left_exact && right_exact) {
    return *left_exact <=> *right_exact;
  }
  // One is infinite, and lies further from zero.
  return left_exact.has_value() == (left.to_double() > 0) ? std::weak_ordering::less
                                                          : std::weak_ordering::greater;
}

std::weak_ordering order_numbers(const Value& left, const Value& right) {
  if (is_exact(left.type()) && is_exact(right.type())) {
    return left.to_decimal() <=> right.to_decimal();
  }
  const double left_number = left.to_double();
  const double right_number = right.to_double();
  if (std::isnan(left_number) || std::isnan(right_number)) {
    return std::isnan(right_number) <=> std::isnan(left_number);
  }
  if (left_number != right_number) {
    return left_number < right_number ? std::weak_ordering::less : std::weak_ordering::greater;
  }
  return is_exact(left.type()) || is_exact(right.type()) ? break_promotion_tie(left, right)
                                                         : std::weak_ordering::equivalent;
}

std::weak_ordering order_texts(const Value& left, const Value& right) {
  if (const auto order = left.text() <=> right.text(); std::is_neq(order)) {
    return order;
  }
  return std::pair(to_lower(left.language()), left.direction()) <=>
         std::pair(to_lower(right.language()), right.direction());
}

std::weak_ordering order_triples(const Triple& left, const Triple& right) {
  for (const auto part : {&Triple::subject, &Triple::predicate, &Triple::object}) {
    const auto order = total_order(Value::of(view_of(left.*part)), Value::of(view_of(right.*part)));
    if (std::is_neq(order)) {
      return order;
    }
  }
  return std::weak_ordering::equivalent;
}

}  // namespace

std::weak_ordering total_order(const Value& left, const Value& right) {
  const OrderBand band = band_of(left.type());
  if (const OrderBand right_band = band_of(right.type()); band != right_band) {
    return band <=> right_band;
  }
  switch (band) {
    case OrderBand::number:
      return order_numbers(left, right);
    case OrderBand::boolean:
      return left.truth() <=> right.truth();
    case OrderBand::moment:
      return left.type() == right.type() ? xsd::total_order(left.to_moment(), right.to_moment())
                                         : left.type() <=> right.type();
    case OrderBand::duration:
      return xsd::total_order(left.to_duration(), right.to_duration());
    case OrderBand::other_literal:
      return std::tuple(left.datatype(), range_of(left), left.text()) <=>
             std::tuple(right.datatype(), range_of(right), right.text());
    case OrderBand::triple:
      return order_triples(left.triple(), right.triple());
    case OrderBand::blank_node:
    case OrderBand::iri:
    case OrderBand::text:
      break;
  }
  return order_texts(left, right);
}

}  // namespace quadrille::rdf
