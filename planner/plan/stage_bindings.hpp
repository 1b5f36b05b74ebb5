#pragma once

#include <span>

#include "planner/plan/plan.hpp"

namespace quadrille::planner {

/// The variables that some stages may bind, were they unbound.
VariableSet variables_bound(std::span<const Stage> stages);

}  // namespace quadrille::planner
