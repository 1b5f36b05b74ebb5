#include "exec/functions/builtins.hpp"

namespace quadrille::exec::builtins {
namespace {

using rdf::xsd::MomentFields;
using rdf::xsd::MomentShape;

/// The fields of a moment whose type has the wanted one.
std::optional<MomentFields> fields_with(const Value& moment, bool MomentShape::*wanted) {
  if (!(rdf::xsd::shape_of(moment.type()).*wanted)) {
    return std::nullopt;
  }
  return moment.to_moment().fields();
}

}  // namespace

Result year(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_year);
  return fields ? Result(Value::integer(fields->date.year)) : std::nullopt;
}

Result month(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_month);
  return fields ? Result(Value::integer(fields->date.month)) : std::nullopt;
}

Result day(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_day);
  return fields ? Result(Value::integer(fields->date.day)) : std::nullopt;
}

Result hours(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_time);
  return fields ? Result(Value::integer(fields->hour)) : std::nullopt;
}

Result minutes(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_time);
  return fields ? Result(Value::integer(fields->minute)) : std::nullopt;
}

Result seconds(const Value& moment) {
  const auto fields = fields_with(moment, &MomentShape::has_time);
  return fields ? Result(Value::shortest_decimal(fields->second)) : std::nullopt;
}

Result timezone(const Value& moment) {
  const auto offset = rdf::is_moment(moment.type()) ? moment.to_moment().timezone : std::nullopt;
  if (!offset) {
    return std::nullopt;
  }
  const std::int64_t offset_seconds = *offset * rdf::xsd::seconds_per_minute;
  return Value::duration(ValueType::day_time_duration,
                         {.seconds = rdf::xsd::Decimal(offset_seconds)});
}

Result tz(const Value& moment) {
  if (!rdf::is_moment(moment.type())) {
    return std::nullopt;
  }
  std::string text;
  rdf::xsd::append_timezone(text, moment.to_moment().timezone);
  return Value::string(std::move(text));
}

}  // namespace quadrille::exec::builtins
