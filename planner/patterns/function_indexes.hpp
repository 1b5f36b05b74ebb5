#pragma once

#include "planner/patterns/conditions.hpp"
#include "planner/patterns/unit.hpp"

namespace quadrille::planner {

/// Takes the conditions on an object of the triples that a linked function's index can answer, and
/// returns the values that pass as units.
std::vector<Unit> take_indexed_conditions(std::span<const algebra::TriplePattern> triples,
                                          std::vector<Condition>& conditions,
                                          const PipelineBuilder& builder);

void add_found_values(const Unit& unit, PipelineBuilder& builder);

}  // namespace quadrille::planner
