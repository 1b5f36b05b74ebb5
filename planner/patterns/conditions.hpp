#pragma once

#include <vector>

#include "planner/building/planning.hpp"
#include "planner/patterns/stars.hpp"

namespace quadrille::planner {

/// A filter's condition that waits for its place in a pipeline.
struct Condition {
  algebra::Expression expression;
  VariableSet variables;
  double selectivity = 1;
  /// Whether it must wait for the end of its group, even once its variables are bound.
  bool comes_last = false;
  /// The variable whose bounds it has a part in.
  std::optional<Variable> bounded;

  explicit Condition(algebra::Expression condition);
};

/// The share of solutions that a condition is guessed to keep.
double guess_selectivity(const algebra::Expression& condition);

/// What the comparisons of variables with inline constants come to.
Bounds bounds_of(std::span<Condition> conditions);

/// Gives each bounded variable's bounds to one atom, whose estimate is then an exact count in place
/// of the conditions' guess.
void narrow_atoms(std::span<Atom> atoms, Bounds bounds, std::span<Condition> conditions,
                  const PipelineBuilder& builder);

/// Adds the conditions whose variables are all certain, and removes them from the list.
void add_ready_conditions(std::vector<Condition>& conditions, PipelineBuilder& builder);
void add_conditions(std::vector<Condition> conditions, PipelineBuilder& builder);

}  // namespace quadrille::planner
