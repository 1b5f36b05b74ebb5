#include "rdf/xsd/calendar.hpp"

#include <algorithm>
#include <chrono>

namespace quadrille::rdf::xsd {
namespace {

// The calendar repeats every era, which brings any year into the range of std::chrono.
constexpr std::int64_t years_per_era = 400;
constexpr std::int64_t days_per_era = 146097;

std::chrono::year year_in_era(std::int64_t year) {
  return std::chrono::year(static_cast<int>(year % years_per_era));
}

}  // namespace

unsigned days_in_month(std::int64_t year, unsigned month) {
  const auto last = year_in_era(year) / std::chrono::month(month) / std::chrono::last;
  return static_cast<unsigned>(last.day());
}

std::int64_t day_number(const CalendarDate& date) {
  const std::chrono::sys_days day =
      year_in_era(date.year) / std::chrono::month(date.month) / std::chrono::day(date.day);
  return date.year / years_per_era * days_per_era + day.time_since_epoch().count();
}

CalendarDate date_of_day(std::int64_t day_number) {
  const std::chrono::year_month_day date =
      std::chrono::sys_days(std::chrono::days(day_number % days_per_era));
  return {day_number / days_per_era * years_per_era + static_cast<int>(date.year()),
          static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day())};
}

CalendarDate add_months(const CalendarDate& date, std::int64_t months) {
  const std::int64_t month_number = date.year * months_per_year + date.month - 1 + months;
  const std::int64_t year = floor_divide(month_number, months_per_year);
  const auto month = static_cast<unsigned>(month_number - year * months_per_year + 1);
  return {year, month, std::min(date.day, days_in_month(year, month))};
}

}  // namespace quadrille::rdf::xsd
