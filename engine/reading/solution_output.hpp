#pragma once

#include <span>

#include "engine/reading/query_run.hpp"
#include "parser/results/solution_writer.hpp"

namespace quadrille::engine {

/// Writes some rows of a batch, and then all that a query has left. Only this thread touches the
/// writer, but others help to spell a large result.
void write_solutions(QueryRun& run, std::span<const algebra::Variable> selected,
                     const exec::Batch& batch, RowRange rows, results::SolutionWriter& writer);

}  // namespace quadrille::engine
