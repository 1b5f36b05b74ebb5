#include "extensions/sql/tables/inline_ranges.hpp"

#include <cmath>

#include "dictionary/inline_value.hpp"

namespace quadrille::sql {
namespace {

using dictionary::IdKind;

/// The ids of a kind that store a whole number plus `bias`, above `spelling_bits` other bits.
IdRange biased_range(IdKind kind, Interval interval, std::int64_t bias, unsigned spelling_bits) {
  const auto clamped = [&](double bound) {
    const auto limit = static_cast<double>(2 * bias);
    return static_cast<std::int64_t>(std::clamp(bound, -limit, limit)) + bias;
  };
  const std::int64_t first = std::max<std::int64_t>(clamped(std::ceil(interval.low)), 0);
  const std::int64_t end = std::min(clamped(std::floor(interval.high)) + 1, 2 * bias);
  if (first >= end) {
    return {};
  }
  return {dictionary::make_id(kind, static_cast<std::uint64_t>(first) << spelling_bits),
          dictionary::make_id(kind, (static_cast<std::uint64_t>(end) << spelling_bits) - 1)};
}

/// Day 1 is 0001-01-01.
Id start_of_day(IdKind kind, std::uint64_t day) {
  constexpr std::uint64_t day_milliseconds = 86'400'000;
  return dictionary::make_id(kind, day * day_milliseconds << dictionary::temporal_spelling_bits);
}

/// The first day whose YYYY-MM-DD does not sort before the start of a text.
std::uint64_t first_day_from(std::string_view text) {
  constexpr std::size_t date_size = 10;
  constexpr std::uint64_t days_before_year_10000 = 3'652'059;
  std::uint64_t low = 1;
  std::uint64_t high = days_before_year_10000 + 1;
  for (std::string spelling; low < high;) {
    const std::uint64_t middle = (low + high) / 2;
    dictionary::inline_term(start_of_day(IdKind::date, middle), spelling);
    if (spelling < text.substr(0, date_size)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace

Interval Interval::around(double number) {
  constexpr double tolerance = 1e-14;  // SQLite spells a REAL with fifteen digits.
  const double nearer = number * (1 - tolerance);
  const double farther = number * (1 + tolerance);
  return {std::min(nearer, farther), std::max(nearer, farther)};
}

IdRange ids_of_kind(IdKind kind) {
  return {dictionary::make_id(kind, 0),
          dictionary::make_id(kind, (std::uint64_t{1} << id_payload_bits) - 1)};
}

IdRange inline_numbers(IdKind kind, Interval interval) {
  if (kind == IdKind::boolean) {
    IdRange booleans;
    for (const bool truth : {false, true}) {
      if (const double number = truth ? 1 : 0; interval.low <= number && number <= interval.high) {
        booleans.include({dictionary::boolean_id(truth), dictionary::boolean_id(truth)});
      }
    }
    return booleans;
  }
  if (kind == IdKind::integer) {
    return biased_range(kind, interval, dictionary::integer_bias, 0);
  }
  return biased_range(kind, {interval.low * 1e6, interval.high * 1e6}, dictionary::decimal_bias,
                      dictionary::decimal_spelling_bits);
}

// An id holds the instant, and the text the local day, so each bound gives way by a day.
IdRange inline_dates_from(IdKind kind, std::string_view bound) {
  return {start_of_day(kind, first_day_from(bound) - 1), ids_of_kind(kind).high};
}

IdRange inline_dates_up_to(IdKind kind, std::string_view bound) {
  return {ids_of_kind(kind).low, start_of_day(kind, first_day_from(bound) + 2)};
}

}  // namespace quadrille::sql
