#pragma once

#include "planner/patterns/unit.hpp"

namespace quadrille::planner {

/// A pattern as a unit of a join, sized up without planning it.
Unit make_nested_unit(algebra::Pattern& pattern, const PipelineBuilder& builder);

}  // namespace quadrille::planner
