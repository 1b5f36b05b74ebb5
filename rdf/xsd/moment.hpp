#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/calendar.hpp"
#include "rdf/xsd/decimal.hpp"
#include "rdf/xsd/duration.hpp"

namespace quadrille::rdf::xsd {

/// Years have at most nine digits.
inline constexpr std::int64_t max_year = 999'999'999;

/// The fields that a type's lexical forms have.
struct MomentShape {
  bool has_year = false;
  bool has_month = false;
  bool has_day = false;
  bool has_time = false;
};

MomentShape shape_of(ValueType type);

/// What calendar and clock show.
struct MomentFields {
  CalendarDate date;
  unsigned hour = 0;
  unsigned minute = 0;
  Decimal second;
};

/// A value of xsd:dateTime, xsd:date, xsd:time, or xsd:gYear and its kin: the moment at which it
/// starts. A missing year is 1972, a leap year, and a missing month or day is the first.
struct Moment {
  /// What the local clock shows, in seconds from 1970-01-01T00:00:00.
  Decimal local_seconds;
  /// Minutes ahead of UTC.
  std::optional<std::int16_t> timezone;

  /// Uses only the fields that the type has. Nothing for a year out of range.
  static std::optional<Moment> make(ValueType type, const MomentFields& fields,
                                    std::optional<std::int16_t> timezone);
  static std::optional<Moment> parse(ValueType type, std::string_view text);

  [[nodiscard]] MomentFields fields() const;

  /// Appends the canonical form of XSD 1.1, which keeps the time zone.
  void append_canonical(std::string& out, ValueType type) const;
};

/// Appends `Z`, an offset such as `-08:00`, or nothing.
void append_timezone(std::string& out, std::optional<std::int16_t> timezone);

/// The moment a duration later, cut to the fields of the type (XSD 1.1, section E.3.3).
std::optional<Moment> add(ValueType type, const Moment& start, const Duration& duration);

/// The time from `start` to `end`. Nothing when only one has a time zone.
std::optional<Duration> subtract(const Moment& end, const Moment& start);

/// XSD's partial order by instant. A moment without a time zone is unordered against one with a
/// time zone within 14 hours of it.
std::partial_ordering compare(const Moment& left, const Moment& right);

/// A total order that agrees with `compare`: a missing time zone counts as UTC.
std::weak_ordering total_order(const Moment& left, const Moment& right);

}  // namespace quadrille::rdf::xsd
