#include "extensions/search/dates/calendars.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <string>

#include <unicode/ucal.h>

#include "extensions/search/dates/hebrew_calendar.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::search {
namespace {

constexpr std::array<std::string_view, 4> calendar_names{"GREGORIAN", "JULIAN", "ISLAMIC",
                                                         "HEBREW"};

struct CalendarCloser {
  void operator()(UCalendar* calendar) const { ucal_close(calendar); }
};

/// The calling thread's, with no field set.
UCalendar* cleared(Calendar calendar) {
  constexpr std::array locales{"@calendar=gregorian", "@calendar=gregorian",
                               "@calendar=islamic-civil"};
  thread_local std::array<std::unique_ptr<UCalendar, CalendarCloser>, locales.size()> opened;
  auto& own = opened.at(static_cast<std::size_t>(calendar));
  if (own == nullptr) {
    UErrorCode status = U_ZERO_ERROR;
    own.reset(ucal_open(u"UTC", -1, locales.at(static_cast<std::size_t>(calendar)), UCAL_DEFAULT,
                        &status));
    // ICU has the two as one calendar with a day of reform, here 300,000 years away.
    constexpr UDate far_away = 1e16;
    if (calendar == Calendar::gregorian || calendar == Calendar::julian) {
      ucal_setGregorianChange(own.get(), calendar == Calendar::julian ? far_away : -far_away,
                              &status);
    }
    if (U_FAILURE(status) != 0) {
      own.reset();
      throw IoError("ICU has no " + std::string(name_of(calendar)) +
                    " calendar: " + u_errorName(status));
    }
  }
  ucal_clear(own.get());
  return own.get();
}

}  // namespace

std::string_view name_of(Calendar calendar) {
  return calendar_names.at(static_cast<std::size_t>(calendar));
}

std::optional<Calendar> calendar_named(std::string_view name) {
  const auto* found = std::ranges::find_if(
      calendar_names, [&](std::string_view each) { return rdf::equal_ignoring_case(each, name); });
  return found != calendar_names.end()
             ? std::optional(static_cast<Calendar>(found - calendar_names.begin()))
             : std::nullopt;
}

std::optional<std::int32_t> day_number_of(Calendar calendar, const CalendarDay& day) {
  if (day.year < 1 && (calendar == Calendar::islamic || calendar == Calendar::hebrew)) {
    return std::nullopt;
  }
  if (calendar == Calendar::hebrew) {
    return hebrew_day_number(day);
  }
  UCalendar* fields = cleared(calendar);
  ucal_set(fields, UCAL_EXTENDED_YEAR, day.year);
  ucal_set(fields, UCAL_MONTH, day.month - 1);
  ucal_set(fields, UCAL_DATE, day.day);
  UErrorCode status = U_ZERO_ERROR;
  const std::int32_t number = ucal_get(fields, UCAL_JULIAN_DAY, &status);
  // ICU takes the 31st of a short month for a day of the next.
  return U_SUCCESS(status) != 0 && day_of(calendar, number) == day ? std::optional(number)
                                                                   : std::nullopt;
}

CalendarDay day_of(Calendar calendar, std::int32_t day_number) {
  if (calendar == Calendar::hebrew) {
    return hebrew_day(day_number);
  }
  constexpr std::int32_t day_of_1970 = 2'440'588;
  UCalendar* fields = cleared(calendar);
  UErrorCode status = U_ZERO_ERROR;
  ucal_setMillis(fields, static_cast<UDate>(day_number - day_of_1970) * U_MILLIS_PER_DAY, &status);
  return {ucal_get(fields, UCAL_EXTENDED_YEAR, &status), ucal_get(fields, UCAL_MONTH, &status) + 1,
          ucal_get(fields, UCAL_DATE, &status)};
}

}  // namespace quadrille::search
