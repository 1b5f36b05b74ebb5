#pragma once

#include <string>

#include "extensions/search/dates/calendars.hpp"
#include "rdf/range_datatype.hpp"

namespace quadrille::search {

/// A value of qd:date, such as `JULIAN:1700-01:1702 CE`.
struct HistoricalDate {
  Calendar calendar = Calendar::gregorian;
  /// Its first and its last day, as Julian day numbers.
  rdf::Range days;

  static std::optional<HistoricalDate> parse(std::string_view text);
  /// Also takes XSD's dates, years and months as Gregorian, without their times.
  static std::optional<HistoricalDate> of(const rdf::Value& value);

  /// As coarsely as its days allow. Nothing if they lie beyond the calendar's years.
  [[nodiscard]] std::optional<std::string> to_string() const;
};

/// As a rdf::RangeParser. It remembers what it has parsed lately.
std::optional<rdf::Range> days_of(std::string_view text);

}  // namespace quadrille::search
