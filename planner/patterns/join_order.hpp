#pragma once

#include <vector>

#include "planner/patterns/conditions.hpp"
#include "planner/patterns/unit.hpp"

namespace quadrille::planner {

/// Joins one unit by seeding it, or else the result of `build` by hashing it.
struct JoinStep {
  std::size_t unit = 0;
  std::vector<JoinStep> build;
};

struct JoinProblem {
  std::span<const Unit> units;
  std::span<const Condition> conditions;
  /// The solutions so far.
  Estimate input;
  bool is_at_start = false;
  /// How many solutions are wanted, which favours plans that stream.
  std::optional<double> wanted_rows;
};

/// Chooses an order and a method for the joins: by dynamic programming for up to a dozen units,
/// and greedily for more.
std::vector<JoinStep> order_joins(const JoinProblem& problem, Planning& planning);

}  // namespace quadrille::planner
