#pragma once

#include "extensions/search/dates/calendars.hpp"

// The fixed Hebrew calendar. ICU 72 cannot serve: it begins about one year in 200 a day late, such
// as 5462 and 5807, by postponing a new year twice.
namespace quadrille::search {

/// For a year from 1. Nothing if it has no such day.
std::optional<std::int32_t> hebrew_day_number(const CalendarDay& day);
/// For a day from the first of the year 1.
CalendarDay hebrew_day(std::int32_t day_number);

}  // namespace quadrille::search
