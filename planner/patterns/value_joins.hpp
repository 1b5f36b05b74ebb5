#pragma once

#include <span>

#include "planner/patterns/conditions.hpp"

namespace quadrille::planner {

/// Where a condition such as `?a = ?b` or `STR(?a) = LCASE(?b)` has one side on each input of a
/// hash join, binds a variable on both to a key that equal values share. The join then pairs only
/// those, and the condition, which stays, has the last word.
void add_equality_keys(std::span<const Condition> conditions, PipelineBuilder& build,
                       PipelineBuilder& probe);

/// Binds the variables that a condition equates with an IRI or a string, among some that are sure
/// to be bound, so that paths, graphs and subqueries can start from the constant.
void bind_equated_constants(std::span<const Condition> conditions, const VariableSet& variables,
                            PipelineBuilder& builder);

}  // namespace quadrille::planner
