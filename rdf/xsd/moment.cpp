#include "rdf/xsd/moment.hpp"

#include <cstdlib>

namespace quadrille::rdf::xsd {
namespace {

constexpr std::int64_t reference_year = 1972;
constexpr std::int64_t widest_timezone_seconds = 14 * seconds_per_hour;

/// Moments leave room for the digits of any year, so that moving one cannot fail.
Decimal shifted(const Decimal& seconds, std::int64_t shift) {
  return shift == 0 ? seconds : add(seconds, Decimal(shift)).value_or(Decimal());
}

Decimal utc_seconds(const Moment& moment) {
  return shifted(moment.local_seconds, -moment.timezone.value_or(0) * seconds_per_minute);
}

bool leaves_room_for_year(const Decimal& second) {
  constexpr std::size_t room = 32;
  return second.is_compact() || second.to_string().size() + room <= Decimal::max_digits;
}

}  // namespace

MomentShape shape_of(ValueType type) {
  const bool has_date = type == ValueType::date_time || type == ValueType::date;
  return {.has_year = has_date || type == ValueType::g_year_month || type == ValueType::g_year,
          .has_month = has_date || type == ValueType::g_year_month ||
                       type == ValueType::g_month_day || type == ValueType::g_month,
          .has_day = has_date || type == ValueType::g_month_day || type == ValueType::g_day,
          .has_time = type == ValueType::date_time || type == ValueType::time};
}

std::optional<Moment> Moment::make(ValueType type, const MomentFields& fields,
                                   std::optional<std::int16_t> timezone) {
  const MomentShape shape = shape_of(type);
  const CalendarDate date = {shape.has_year ? fields.date.year : reference_year,
                             shape.has_month ? fields.date.month : 1,
                             shape.has_day ? fields.date.day : 1};
  if (std::abs(date.year) > max_year || !leaves_room_for_year(fields.second)) {
    return std::nullopt;
  }
  const std::int64_t midnight = day_number(date) * seconds_per_day;
  if (!shape.has_time) {
    return Moment{Decimal(midnight), timezone};
  }
  return Moment{shifted(fields.second, midnight + fields.hour * seconds_per_hour +
                                           fields.minute * seconds_per_minute),
                timezone};
}

MomentFields Moment::fields() const {
  const std::int64_t whole = local_seconds.floor_to_int64().value_or(0);
  const std::int64_t day = floor_divide(whole, seconds_per_day);
  const std::int64_t within_day = whole - day * seconds_per_day;
  return {.date = date_of_day(day),
          .hour = static_cast<unsigned>(within_day / seconds_per_hour),
          .minute = static_cast<unsigned>(within_day % seconds_per_hour / seconds_per_minute),
          .second = shifted(local_seconds, within_day % seconds_per_minute - whole)};
}

std::optional<Moment> add(ValueType type, const Moment& start, const Duration& duration) {
  const CalendarDate date = start.fields().date;
  const std::int64_t days = day_number(add_months(date, duration.months)) - day_number(date);
  const auto seconds = add(shifted(start.local_seconds, days * seconds_per_day), duration.seconds);
  if (!seconds) {
    return std::nullopt;
  }
  return Moment::make(type, Moment{*seconds}.fields(), start.timezone);
}

std::optional<Duration> subtract(const Moment& end, const Moment& start) {
  if (end.timezone.has_value() != start.timezone.has_value()) {
    return std::nullopt;
  }
  const auto seconds = subtract(utc_seconds(end), utc_seconds(start));
  return seconds ? Duration::make(0, *seconds) : std::nullopt;
}

std::partial_ordering compare(const Moment& left, const Moment& right) {
  if (left.timezone.has_value() == right.timezone.has_value()) {
    return total_order(left, right);
  }
  const Decimal left_seconds = utc_seconds(left);
  const Decimal right_seconds = utc_seconds(right);
  if (shifted(left_seconds, widest_timezone_seconds) < right_seconds) {
    return std::partial_ordering::less;
  }
  if (shifted(right_seconds, widest_timezone_seconds) < left_seconds) {
    return std::partial_ordering::greater;
  }
  return std::partial_ordering::unordered;
}

std::weak_ordering total_order(const Moment& left, const Moment& right) {
  if (left.timezone == right.timezone) {
    return left.local_seconds <=> right.local_seconds;
  }
  return utc_seconds(left) <=> utc_seconds(right);
}

}  // namespace quadrille::rdf::xsd
