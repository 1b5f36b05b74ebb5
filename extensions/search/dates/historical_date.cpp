#include "extensions/search/dates/historical_date.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include <fmt/core.h>

#include "extensions/search/vocabulary/terms.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::search {
namespace {

constexpr std::int32_t max_historical_year = 99'999;

/// One end of a range as it is written: a year, a month or a day.
struct Period {
  std::vector<std::int32_t> numbers;
  std::string_view era;

  static std::optional<Period> parse(std::string_view text) {
    Period period;
    do {
      const std::string_view digits = rdf::take_digits(text);
      if (digits.empty() || digits.size() > (period.numbers.empty() ? 5 : 2) ||
          period.numbers.size() == 3) {
        return std::nullopt;
      }
      period.numbers.push_back(std::stoi(std::string(digits)));
    } while (rdf::take_prefix(text, "-"));
    if (!text.empty() && (!rdf::take_prefix(text, " ") || text.empty())) {
      return std::nullopt;
    }
    period.era = text;
    return period;
  }

  [[nodiscard]] std::optional<std::int32_t> year_in(Calendar calendar) const {
    const bool is_christian = calendar == Calendar::gregorian || calendar == Calendar::julian;
    if (numbers[0] == 0) {
      return std::nullopt;
    }
    if (is_christian && (era == "BCE" || era == "BC")) {
      return 1 - numbers[0];
    }
    const bool is_known = is_christian ? era == "CE" || era == "AD"
                                       : era == (calendar == Calendar::islamic ? "AH" : "AM");
    return era.empty() || is_known ? std::optional(numbers[0]) : std::nullopt;
  }

  [[nodiscard]] std::optional<rdf::Range> days_in(Calendar calendar) const {
    const std::optional<std::int32_t> year = year_in(calendar);
    const CalendarDay start{year.value_or(1), numbers.size() > 1 ? numbers[1] : 1,
                            numbers.size() > 2 ? numbers[2] : 1};
    const std::optional<std::int32_t> first = year ? day_number_of(calendar, start) : std::nullopt;
    if (!first || numbers.size() == 3) {
      return first ? std::optional(rdf::Range{*first, *first}) : std::nullopt;
    }
    std::optional<std::int32_t> next =
        numbers.size() == 2 ? day_number_of(calendar, {*year, start.month + 1}) : std::nullopt;
    next = next ? next : day_number_of(calendar, {*year + 1});
    return next ? std::optional(rdf::Range{*first, *next - 1}) : std::nullopt;
  }
};

/// With 1, 2 or 3 numbers.
std::string spell_period(Calendar calendar, const CalendarDay& day, int numbers) {
  std::string text = std::to_string(day.year > 0 ? day.year : 1 - day.year);
  text += numbers > 1 ? fmt::format("-{:02}", day.month) : "";
  text += numbers > 2 ? fmt::format("-{:02}", day.day) : "";
  return text + (calendar == Calendar::islamic  ? " AH"
                 : calendar == Calendar::hebrew ? " AM"
                 : day.year > 0                 ? " CE"
                                                : " BCE");
}

/// How many numbers a period needs that starts on this day, or ends on the one before.
int numbers_for(const CalendarDay& boundary) {
  return boundary.day > 1 ? 3 : boundary.month > 1 ? 2 : 1;
}

}  // namespace

std::optional<HistoricalDate> HistoricalDate::parse(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::optional<Calendar> calendar = calendar_named(text.substr(0, colon));
  if (!calendar || colon == std::string_view::npos) {
    return std::nullopt;
  }
  text.remove_prefix(colon + 1);
  const std::size_t middle = text.find(':');
  std::optional<Period> start = Period::parse(text.substr(0, middle));
  const std::optional<Period> end =
      middle == std::string_view::npos ? start : Period::parse(text.substr(middle + 1));
  if (!start || !end) {
    return std::nullopt;
  }
  start->era = start->era.empty() ? end->era : start->era;
  const std::optional<rdf::Range> first = start->days_in(*calendar);
  const std::optional<rdf::Range> last = end->days_in(*calendar);
  if (!first || !last || first->first > last->last) {
    return std::nullopt;
  }
  return HistoricalDate{*calendar, {first->first, last->last}};
}

std::optional<HistoricalDate> HistoricalDate::of(const rdf::Value& value) {
  if (value.datatype() == date_datatype) {
    return parse(value.text());
  }
  if (!rdf::is_moment(value.type()) || !rdf::xsd::shape_of(value.type()).has_year) {
    return std::nullopt;
  }
  const rdf::xsd::MomentShape shape = rdf::xsd::shape_of(value.type());
  const auto [year, month, day] = value.to_moment().fields().date;
  const CalendarDay start{static_cast<std::int32_t>(year), static_cast<std::int32_t>(month),
                          static_cast<std::int32_t>(day)};
  return parse("GREGORIAN:" + spell_period(Calendar::gregorian, start,
                                           shape.has_day     ? 3
                                           : shape.has_month ? 2
                                                             : 1));
}

std::optional<std::string> HistoricalDate::to_string() const {
  const std::optional<std::int32_t> epoch =
      day_number_of(calendar, {calendar == Calendar::islamic || calendar == Calendar::hebrew
                                   ? 1
                                   : 1 - max_historical_year});
  if (!epoch || days.first < *epoch) {
    return std::nullopt;
  }
  const auto day_at = [&](std::int64_t number) {
    return day_of(calendar, static_cast<std::int32_t>(number));
  };
  const int numbers = std::max(numbers_for(day_at(days.first)), numbers_for(day_at(days.last + 1)));
  const std::string start = spell_period(calendar, day_at(days.first), numbers);
  const std::string end = spell_period(calendar, day_at(days.last), numbers);
  if (day_at(days.last).year > max_historical_year) {
    return std::nullopt;
  }
  return std::string(name_of(calendar)) + ':' + start + (start == end ? "" : ':' + end);
}

std::optional<rdf::Range> days_of(std::string_view text) {
  constexpr std::size_t most_remembered = 50'000;
  constexpr std::size_t longest_date = 64;
  thread_local std::map<std::string, std::optional<rdf::Range>, std::less<>> remembered;
  if (const auto known = remembered.find(text);
      known != remembered.end() || text.size() > longest_date) {
    return known != remembered.end() ? known->second : std::nullopt;
  }
  if (remembered.size() == most_remembered) {
    remembered.clear();
  }
  const std::optional<HistoricalDate> date = HistoricalDate::parse(text);
  return remembered[std::string(text)] = date ? std::optional(date->days) : std::nullopt;
}

}  // namespace quadrille::search
