#include "extensions/search/dates/hebrew_calendar.hpp"

#include <numeric>
#include <vector>

namespace quadrille::search {
namespace {

/// The first day of the year 1, a Monday.
constexpr std::int32_t creation = 347'998;

bool is_leap(std::int32_t year) {
  return (7 * year + 1) % 19 < 7;
}

/// The day of the mean new moon of Tishri, after the four rules of postponement.
std::int32_t new_year_of(std::int32_t year) {
  constexpr std::int64_t hour = 1080;
  constexpr std::int64_t whole_day = 24 * hour;
  constexpr std::int64_t lunation = 29 * whole_day + 12 * hour + 793;
  enum Weekday : std::uint8_t { monday, tuesday, wednesday, thursday, friday, saturday, sunday };

  const std::int64_t months = (235 * std::int64_t{year} - 234) / 19;
  const std::int64_t new_moon = 5 * hour + 204 + months * lunation;
  const std::int64_t time = new_moon % whole_day;
  std::int64_t day = new_moon / whole_day;
  if (time >= 18 * hour || (day % 7 == tuesday && time >= 9 * hour + 204 && !is_leap(year)) ||
      (day % 7 == monday && time >= 15 * hour + 589 && is_leap(year - 1))) {
    ++day;
  }
  if (day % 7 == wednesday || day % 7 == friday || day % 7 == sunday) {
    ++day;
  }
  return creation + static_cast<std::int32_t>(day);
}

std::vector<std::int32_t> month_lengths(std::int32_t year) {
  const std::int32_t days = new_year_of(year + 1) - new_year_of(year);
  const std::int32_t heshvan = days % 10 == 5 ? 30 : 29;
  const std::int32_t kislev = days % 10 == 3 ? 29 : 30;
  std::vector<std::int32_t> lengths{30, heshvan, kislev, 29, 30, 29, 30, 29, 30, 29, 30, 29};
  if (is_leap(year)) {
    constexpr int months_before_adar = 5;
    lengths.insert(lengths.begin() + months_before_adar, 30);
  }
  return lengths;
}

}  // namespace

std::optional<std::int32_t> hebrew_day_number(const CalendarDay& day) {
  const std::vector<std::int32_t> lengths = month_lengths(day.year);
  if (day.month < 1 || day.month > std::ssize(lengths) || day.day < 1 ||
      day.day > lengths[day.month - 1]) {
    return std::nullopt;
  }
  return std::accumulate(lengths.begin(), lengths.begin() + day.month - 1,
                         new_year_of(day.year) + day.day - 1);
}

CalendarDay hebrew_day(std::int32_t day_number) {
  constexpr double mean_year = 365.2468;
  CalendarDay day{.year = static_cast<std::int32_t>((day_number - creation) / mean_year) + 2};
  while (day.year > 1 && new_year_of(day.year) > day_number) {
    --day.year;
  }
  day.day += day_number - new_year_of(day.year);
  for (const std::int32_t length : month_lengths(day.year)) {
    if (day.day <= length) {
      break;
    }
    day.day -= length;
    ++day.month;
  }
  return day;
}

}  // namespace quadrille::search
