#pragma once

#include "planner/patterns/conditions.hpp"
#include "planner/patterns/unit.hpp"

// Leaving joins, filters and limits to a JoiningSource.
namespace quadrille::planner {

/// Takes out of a group what the source offers to answer, and returns that as units.
std::vector<Unit> take_offers(std::vector<algebra::TriplePattern>& triples,
                              std::vector<algebra::TriplePattern>& optional,
                              std::vector<Condition>& conditions, const PipelineBuilder& builder);

double offer_cost(const Unit& unit, const Estimate& input);
void add_offer(const Unit& unit, PipelineBuilder& builder);

/// Tells the source that only the first solutions of a pipeline are read, where that is sound.
void limit_source(Pipeline& pipeline, std::uint64_t limit);

}  // namespace quadrille::planner
