#pragma once

// The ids of inline literals are in the order of their values, so bounds on a value are ranges of
// ids. Each range here may be too wide, and is never too narrow.

#include <limits>
#include <string_view>

#include "dictionary/term_id.hpp"
#include "extensions/sql/tables/id_set.hpp"

namespace quadrille::sql {

/// Bounds on a number.
struct Interval {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();

  /// Whatever SQLite may take to equal a number, as it rounds on the way to and from text.
  static Interval around(double number);
};

/// Every id of a kind.
IdRange ids_of_kind(dictionary::IdKind kind);

/// The inline booleans, integers or decimals within an interval.
IdRange inline_numbers(dictionary::IdKind kind, Interval interval);

/// The inline dates or date-times whose text sorts on one side of a bound.
IdRange inline_dates_from(dictionary::IdKind kind, std::string_view bound);
IdRange inline_dates_up_to(dictionary::IdKind kind, std::string_view bound);

}  // namespace quadrille::sql
