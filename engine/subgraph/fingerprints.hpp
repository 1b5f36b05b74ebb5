#pragma once

#include "engine/subgraph/goal.hpp"

namespace quadrille::engine::subgraph {

/// Replaces each SAMPLE and GROUP_CONCAT that a goal does no more than select with a sum of hashes
/// of its values. That leaves no choice, and is equal where the two have the same outcomes.
void fingerprint_selected_choices(Goal& goal, QueryOptions& options);

}  // namespace quadrille::engine::subgraph
