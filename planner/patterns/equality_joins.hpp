#pragma once

#include <vector>

#include "planner/patterns/conditions.hpp"

namespace quadrille::planner {

/// A variable that the triples no longer bind, and what it is equal to.
struct Equation {
  Variable replaced{};
  Operand replacement;
};

/// Turns conditions such as `?a = ?b` and `?a = <iri>` into joins and constants, by writing one
/// side in place of the other in a group's triples. That is sound for sameTerm, and for `=` when a
/// side holds only terms that are equal to nothing but themselves, as `1` and `01` are not.
///
/// The caller unifies the equations, in the order given, after the joins.
std::vector<Equation> join_on_equalities(std::vector<algebra::TriplePattern>& triples,
                                         std::vector<Condition>& conditions,
                                         const PipelineBuilder& builder);

/// Takes the conditions that list the values of one of the triples' variables, as `?a IN (<x>,
/// <y>)` and `?a = <x> || ?a = <y>` do, and returns VALUES that do the same when they are joined.
std::vector<algebra::Pattern> join_on_lists(const std::vector<algebra::TriplePattern>& triples,
                                            std::vector<Condition>& conditions,
                                            const PipelineBuilder& builder);

}  // namespace quadrille::planner
