#pragma once

#include <map>

#include "planner/patterns/unit.hpp"

// The fast path: patterns that share a subject are answered together, from its row.
namespace quadrille::planner {

/// Whether a pattern's predicate is a column, or its class has a table.
bool can_be_arm(const std::array<Operand, 4>& quad, const Planning& planning);

/// Turns atoms into units: stars where a table serves them, and the rest one by one. It takes from
/// `optional` those that join a star.
std::vector<Unit> form_stars(std::span<const Atom> atoms, std::vector<Atom>& optional,
                             Planning& planning);

double star_cost(const Unit& unit, const Estimate& input);

/// Bounds that later filters put on variables. See Arm::bounds.
using Bounds = std::map<Variable, IdRange>;

void add_star(const Unit& unit, const Bounds& bounds, PipelineBuilder& builder);

/// Adds look-ups of optional patterns whose subjects are bound.
void add_optional_arms(std::vector<Atom> optional, PipelineBuilder& builder);

}  // namespace quadrille::planner
