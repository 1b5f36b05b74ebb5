#pragma once

#include "planner/plan/plan.hpp"

namespace quadrille::planner {

/// Aggregates as two rounds of grouping compute them.
struct PartialAggregates {
  std::vector<algebra::Aggregate> early;
  std::vector<algebra::Aggregate> late;
  std::vector<Extend> finishing;
  /// How many solutions an early group stands for, if anything needs to know.
  std::optional<Variable> weight;

  /// Whether an aggregate can be computed in parts.
  static bool can_be_early(const algebra::Aggregate& aggregate);
  /// Whether it can be computed from solutions that each stand for several.
  static bool can_be_late(const algebra::Aggregate& aggregate);

  void add_early(algebra::Aggregate aggregate, algebra::VariableTable& variables);
  void add_late(algebra::Aggregate aggregate, algebra::VariableTable& variables);
  /// Makes it if there is none yet.
  Variable weight_variable(algebra::VariableTable& variables);

 private:
  void add_sum(const algebra::Aggregate& whole, algebra::Expression part,
               algebra::VariableTable& variables);
};

}  // namespace quadrille::planner
