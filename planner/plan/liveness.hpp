#pragma once

#include <span>

#include "planner/plan/plan.hpp"

namespace quadrille::planner {

/// Numbers the stages of a plan, and works out what each must keep for `wanted` to be in the
/// result.
void finish_plan(Plan& plan, const VariableSet& wanted);

/// What some stages read of the solutions that they are given, or pass on for later.
VariableSet variables_read(std::span<Stage> stages, VariableSet needed_afterwards);

}  // namespace quadrille::planner
