#pragma once

#include <span>
#include <vector>

#include "extensions/sql/tables/value.hpp"

namespace quadrille::sql {

/// A comparison of a column with values. It only narrows a search: a table yields at least the rows
/// that satisfy it, and SQLite then checks each.
struct Condition {
  enum class Test : std::uint8_t { equal, is, in, at_least, at_most };

  /// What SQLite's own planner assumes of an IN list that it cannot see.
  static constexpr double assumed_list_size = 25;

  std::size_t field = 0;
  Test test = Test::equal;
  /// One, or those of an IN list. While planning, only a constant is known.
  std::vector<Value> values;

  [[nodiscard]] bool is_range() const { return test >= Test::at_least; }
  [[nodiscard]] bool wants_null() const {
    return test == Test::is && !values.empty() && is_null(values.front());
  }
  /// While planning, the number of values to expect.
  [[nodiscard]] double expected_values() const { return test == Test::in ? assumed_list_size : 1; }

  friend bool operator==(const Condition&, const Condition&) = default;
};

using Conditions = std::span<const Condition>;

/// The first condition that equates a field with something, or null.
inline const Condition* equality_on(std::optional<std::size_t> field, Conditions conditions) {
  for (const Condition& condition : conditions) {
    if (condition.field == field && !condition.is_range()) {
      return &condition;
    }
  }
  return nullptr;
}

}  // namespace quadrille::sql
