#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engine/subgraph/trial_graph.hpp"

namespace quadrille::engine::subgraph {

/// A reduction that ends with at most so many statements has tried to do without each of them.
inline constexpr std::size_t max_irreducible_statements = 1'000;
/// More than so many are not worth the trials.
inline constexpr std::size_t max_reduced_statements = 100'000;

/// Takes statements out of the graph, which holds just these, for as long as `is_enough` says that
/// the rest will do: first many at a time, and in the end singly. Returns the rest.
std::vector<IdQuad> reduce(std::vector<IdQuad> statements, TrialGraph& graph,
                           const std::function<bool()>& is_enough);

}  // namespace quadrille::engine::subgraph
