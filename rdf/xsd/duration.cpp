#include "rdf/xsd/duration.hpp"

#include <array>
#include <cstdlib>
#include <limits>
#include <span>

#include "rdf/ascii.hpp"
#include "rdf/xsd/calendar.hpp"

namespace quadrille::rdf::xsd {
namespace {

struct DurationUnit {
  char designator = 0;
  std::int64_t size = 0;
};

constexpr std::array<DurationUnit, 2> month_units = {{{'Y', months_per_year}, {'M', 1}}};
constexpr std::array<DurationUnit, 1> day_units = {{{'D', seconds_per_day}}};
constexpr std::array<DurationUnit, 3> clock_units = {
    {{'H', seconds_per_hour}, {'M', seconds_per_minute}, {'S', 1}}};

/// From these, runs of months are shortest and longest (XSD 1.1, section 3.3.6.1).
constexpr std::array<CalendarDate, 4> reference_dates = {
    {{1696, 9, 1}, {1697, 2, 1}, {1903, 3, 1}, {1903, 7, 1}}};

/// Removes the components that a text starts with and adds them to `total`. One that is malformed
/// or too long stays in the text.
void take_components(std::string_view& text, std::span<const DurationUnit> units, Decimal& total) {
  for (const auto& [designator, size] : units) {
    const std::string_view numeral =
        text.substr(0, text.find_first_not_of(designator == 'S' ? "0123456789." : "0123456789"));
    if (!text.substr(numeral.size()).starts_with(designator)) {
      continue;
    }
    const auto count = Decimal::parse(numeral);
    const auto amount = count ? multiply(*count, Decimal(size)) : std::nullopt;
    if (const auto sum = amount ? add(total, *amount) : std::nullopt) {
      total = *sum;
      text.remove_prefix(numeral.size() + 1);
    }
  }
}

/// Appends the components that are not zero, and returns what is left of the amount.
std::int64_t append_components(std::string& out, std::span<const DurationUnit> units,
                               std::int64_t amount) {
  for (const auto& [designator, size] : units) {
    if (amount >= size) {
      out += std::to_string(amount / size);
      out += designator;
      amount %= size;
    }
  }
  return amount;
}

/// Compares the moments that two durations lead to from a date. Whole seconds come first, so that
/// no sum can pass the limit on digits.
std::strong_ordering compare_from(const CalendarDate& start, const Duration& left,
                                  const Duration& right) {
  const auto end_of = [&](const Duration& duration) {
    const std::int64_t whole = duration.seconds.floor_to_int64().value_or(0);
    return std::pair(day_number(add_months(start, duration.months)) * seconds_per_day + whole,
                     subtract(duration.seconds, Decimal(whole)).value_or(Decimal()));
  };
  return end_of(left) <=> end_of(right);
}

}  // namespace

std::optional<Duration> Duration::make(std::int64_t months, const Decimal& seconds) {
  constexpr std::int64_t max_months = std::numeric_limits<std::int32_t>::max();
  const Decimal max_seconds(1'000'000'000'000'000'000);
  if (months > max_months || months < -max_months || seconds > max_seconds ||
      seconds < max_seconds.negated()) {
    return std::nullopt;
  }
  if (months != 0 && !seconds.is_zero() && (months < 0) != seconds.is_negative()) {
    return std::nullopt;
  }
  return Duration{static_cast<std::int32_t>(months), seconds};
}

std::optional<Duration> Duration::parse(ValueType type, std::string_view text) {
  const bool is_negative = take_prefix(text, "-");
  if (!take_prefix(text, "P") || text.empty() || text.ends_with('T')) {
    return std::nullopt;
  }
  Decimal months;
  Decimal seconds;
  if (type != ValueType::day_time_duration) {
    take_components(text, month_units, months);
  }
  if (type != ValueType::year_month_duration) {
    take_components(text, day_units, seconds);
    if (take_prefix(text, "T")) {
      take_components(text, clock_units, seconds);
    }
  }
  const auto month_count = months.floor_to_int64();
  if (!text.empty() || !month_count) {
    return std::nullopt;
  }
  return is_negative ? make(-*month_count, seconds.negated()) : make(*month_count, seconds);
}

void Duration::append_canonical(std::string& out, ValueType type) const {
  if (months == 0 && seconds.is_zero()) {
    out += type == ValueType::year_month_duration ? "P0M" : "PT0S";
    return;
  }
  out += months < 0 || seconds.is_negative() ? "-P" : "P";
  append_components(out, month_units, std::abs(months));

  const Decimal length = seconds.is_negative() ? seconds.negated() : seconds;
  const std::int64_t whole = length.floor_to_int64().value_or(0);
  const std::int64_t within_day = append_components(out, day_units, whole);
  const Decimal last_seconds =
      subtract(length, Decimal(whole - whole % seconds_per_minute)).value_or(Decimal());
  if (within_day != 0 || !last_seconds.is_zero()) {
    out += 'T';
    append_components(out, std::span(clock_units).first(2), within_day);
  }
  if (!last_seconds.is_zero()) {
    last_seconds.append_to(out);
    out += 'S';
  }
}

std::optional<Duration> add(const Duration& left, const Duration& right) {
  const auto seconds = add(left.seconds, right.seconds);
  return seconds ? Duration::make(std::int64_t{left.months} + right.months, *seconds)
                 : std::nullopt;
}

std::partial_ordering compare(const Duration& left, const Duration& right) {
  if (left.months == right.months) {
    return left.seconds <=> right.seconds;
  }
  const std::strong_ordering order = compare_from(reference_dates.front(), left, right);
  for (const CalendarDate& start : std::span(reference_dates).subspan(1)) {
    if (std::is_eq(order) || compare_from(start, left, right) != order) {
      return std::partial_ordering::unordered;
    }
  }
  return order;
}

std::weak_ordering total_order(const Duration& left, const Duration& right) {
  if (left.months == right.months) {
    return left.seconds <=> right.seconds;
  }
  const std::strong_ordering order = compare_from(reference_dates.front(), left, right);
  return std::is_eq(order) ? left.months <=> right.months : order;
}

}  // namespace quadrille::rdf::xsd
