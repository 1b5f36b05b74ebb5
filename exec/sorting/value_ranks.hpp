#pragma once

#include <optional>
#include <vector>

#include "exec/batches/batch.hpp"
#include "exec/context/worker.hpp"

namespace quadrille::exec {

/// A number for each value, in the order of ORDER BY. Values that tie have the same.
std::vector<RowIndex> rank_values(std::span<const std::optional<rdf::Value>> values,
                                  Worker& worker);

}  // namespace quadrille::exec
