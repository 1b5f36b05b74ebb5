#pragma once

#include "planner/patterns/unit.hpp"

namespace quadrille::planner {

Unit make_closure_unit(const ClosureUnit& closure, Operand graph, Planning& planning);
double closure_cost(const Unit& unit, const Estimate& input);
/// The search starts from a constant end, failing that from a bound one, and else from every node.
void add_closure(const Unit& unit, PipelineBuilder& builder);

}  // namespace quadrille::planner
