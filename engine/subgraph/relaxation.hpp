#pragma once

#include "engine/subgraph/evaluation.hpp"

namespace quadrille::engine::subgraph {

/// An upper bound of a pattern. Whatever solution the pattern has in any subgraph, and whatever
/// constants replace the `outer` variables, the bound has one in the whole graph that agrees with
/// it. The bound binds all its variables always, and none that the pattern may leave unbound.
Pattern relaxed(const Pattern& pattern, const VariableSet& outer);

}  // namespace quadrille::engine::subgraph
