#pragma once

#include "exec/spill/spilled_batches.hpp"

namespace quadrille::exec {

/// Merges runs that SortBuffer has sorted, whose solutions have columns only for `variables`.
Batches merge_runs(std::vector<SpilledBatches> runs, const planner::Sort& sort,
                   VariableSet variables, Worker& worker);

}  // namespace quadrille::exec
