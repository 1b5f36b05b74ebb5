// SPARQL 1.2 Query, section 17.5, and XPath Functions and Operators 3.1, section 19.

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "exec/functions/builtins.hpp"
#include "exec/functions/library.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

using builtins::Result;
using rdf::Value;
using rdf::ValueType;
using rdf::xsd::Decimal;

std::optional<Decimal> shortest_decimal_of(const Value& number) {
  if (rdf::is_exact(number.type())) {
    return number.to_decimal();
  }
  return number.type() == ValueType::float32 ? Decimal::shortest(number.to_float())
                                             : Decimal::shortest(number.to_double());
}

std::optional<Decimal> whole_part_of(const Value& number) {
  if (rdf::is_exact(number.type())) {
    return number.to_decimal().truncated();
  }
  const double whole = std::trunc(number.to_double());
  if (std::abs(whole) < 0x1p63) {
    return Decimal(static_cast<std::int64_t>(whole));
  }
  return std::isfinite(whole) ? Decimal::parse(fmt::format("{:.0f}", whole)) : std::nullopt;
}

Result cast_number(const Value& number, ValueType target) {
  if (target == ValueType::boolean) {
    return Value::boolean(rdf::effective_boolean_value(number) == true);
  }
  if (target == ValueType::float32) {
    return Value::float32(number.to_float());
  }
  if (target == ValueType::float64) {
    return Value::float64(number.to_double());
  }
  if (!rdf::is_exact(target)) {
    return std::nullopt;
  }
  const auto exact =
      target == ValueType::integer ? whole_part_of(number) : shortest_decimal_of(number);
  return exact ? Result(Value::exact(target, *exact)) : std::nullopt;
}

Result cast_moment(const Value& source, ValueType target) {
  const bool allowed = source.type() == target || source.type() == ValueType::date_time ||
                       (source.type() == ValueType::date && target != ValueType::time);
  if (!allowed || !rdf::is_moment(target)) {
    return std::nullopt;
  }
  const rdf::xsd::Moment moment = source.to_moment();
  const auto cut = rdf::xsd::Moment::make(target, moment.fields(), moment.timezone);
  return cut ? Result(Value::moment(target, *cut)) : std::nullopt;
}

Result cast_duration(const Value& source, ValueType target) {
  if (!rdf::is_duration(target)) {
    return std::nullopt;
  }
  const rdf::xsd::Duration duration = source.to_duration();
  return Value::duration(target,
                         {target == ValueType::day_time_duration ? 0 : duration.months,
                          target == ValueType::year_month_duration ? Decimal() : duration.seconds});
}

/// Between types other than strings. The result has the canonical spelling.
Result cast_value(const Value& source, ValueType target) {
  if (source.type() == ValueType::boolean) {
    return cast_number(Value::integer(source.truth() ? 1 : 0), target);
  }
  if (rdf::is_numeric(source.type())) {
    return cast_number(source, target);
  }
  if (rdf::is_moment(source.type())) {
    return cast_moment(source, target);
  }
  return rdf::is_duration(source.type()) ? cast_duration(source, target) : std::nullopt;
}

/// XPath writes a number of everyday size without an exponent, and a whole one without a point.
std::optional<std::string> plain_numeral(const Value& number) {
  const auto exact = shortest_decimal_of(number);
  if (!exact) {
    return std::nullopt;
  }
  if (rdf::is_exact(number.type())) {
    return exact->to_string();
  }
  if (exact->is_zero()) {
    return std::signbit(number.to_double()) ? "-0" : "0";
  }
  const Decimal size = exact->is_negative() ? exact->negated() : *exact;
  const bool is_everyday = size >= Decimal(1, 6) && size < Decimal(1'000'000);
  return is_everyday ? std::optional(exact->to_string()) : std::nullopt;
}

Result cast_to_string(const Value& source) {
  const ValueType type = source.type();
  if (rdf::is_text(type) || type == ValueType::iri || type == ValueType::unknown) {
    return builtins::str(source);
  }
  if (auto numeral = rdf::is_numeric(type) ? plain_numeral(source) : std::nullopt) {
    return Value::string(std::move(*numeral));
  }
  const Result canonical = cast_value(source, type);
  return canonical ? builtins::str(*canonical) : std::nullopt;
}

std::string_view trim_xml_space(std::string_view text) {
  constexpr std::string_view space = " \t\n\r";
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

/// Gives a value of the base type the derived datatype, if it meets the restrictions.
Result restrict_to(const Value& base, const rdf::xsd::Datatype& target) {
  std::string scratch;
  const Value derived = Value::of({.value = base.view(scratch).value, .datatype = target.iri});
  return derived.type() == target.type ? Result(derived.owned()) : std::nullopt;
}

Result cast_to(const Value& source, const rdf::xsd::Datatype& target) {
  if (target.type == ValueType::string) {
    return cast_to_string(source);
  }
  Result base =
      cast_value(source.type() == ValueType::string
                     ? Value::of({.value = trim_xml_space(source.text()), .datatype = target.iri})
                     : source,
                 target.type);
  return base && target.is_derived ? restrict_to(*base, target) : base;
}

}  // namespace

ScalarFunction find_cast(std::string_view iri) {
  const rdf::xsd::Datatype* target = rdf::xsd::find_datatype(iri);
  if (target == nullptr) {
    return nullptr;
  }
  return [target](builtins::Arguments arguments, FunctionContext& /*context*/) {
    return arguments.size() == 1 ? cast_to(arguments[0], *target) : std::nullopt;
  };
}

}  // namespace quadrille::exec
