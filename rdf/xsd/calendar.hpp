#pragma once

#include <cstdint>

// The proleptic Gregorian calendar, in which the year before 1 is 0, as in XSD 1.1.
namespace quadrille::rdf::xsd {

inline constexpr std::int64_t seconds_per_minute = 60;
inline constexpr std::int64_t seconds_per_hour = 3600;
inline constexpr std::int64_t seconds_per_day = 86400;
inline constexpr int minutes_per_hour = 60;
inline constexpr int months_per_year = 12;

struct CalendarDate {
  std::int64_t year = 1970;
  unsigned month = 1;
  unsigned day = 1;
};

/// Rounds down. The divisor is positive.
constexpr std::int64_t floor_divide(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

unsigned days_in_month(std::int64_t year, unsigned month);

/// Days are counted from 1970-01-01.
std::int64_t day_number(const CalendarDate& date);
CalendarDate date_of_day(std::int64_t day_number);

/// A day past the end of the month arrived at becomes that month's last.
CalendarDate add_months(const CalendarDate& date, std::int64_t months);

}  // namespace quadrille::rdf::xsd
