#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Days in several calendars, as Julian day numbers.
namespace quadrille::search {

enum class Calendar : std::uint8_t {
  gregorian,  ///< Also before 1582.
  julian,
  islamic,  ///< The tabular, civil one.
  hebrew,
};

std::string_view name_of(Calendar calendar);
std::optional<Calendar> calendar_named(std::string_view name);

/// The year before 1 is 0. Months count from 1, in the Hebrew calendar from Tishri.
struct CalendarDay {
  std::int32_t year = 1;
  std::int32_t month = 1;
  std::int32_t day = 1;

  friend bool operator==(const CalendarDay&, const CalendarDay&) = default;
};

/// Nothing if the calendar has no such day.
std::optional<std::int32_t> day_number_of(Calendar calendar, const CalendarDay& day);
CalendarDay day_of(Calendar calendar, std::int32_t day_number);

}  // namespace quadrille::search
