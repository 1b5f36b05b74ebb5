#pragma once

#include <functional>

#include "storage/commits/state.hpp"
#include "storage/id.hpp"

namespace quadrille::storage {

/// Visits, in order, the rows that a table has in only one of two states. It passes over the
/// subtrees that they share, so its time depends on the difference and not on the table.
void for_each_difference(const State& before, const State& after, const TableShape& shape,
                         const std::function<void(IdSpan row, bool is_added)>& visit);

}  // namespace quadrille::storage
