#pragma once

#include <set>

#include "storage/commits/draft.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::proptables {

/// Gives discovered tables a column for each property that their subjects have since come to have,
/// and returns those tables. The new cells are empty, so their subjects must then be rehomed.
std::set<std::size_t> widen_tables(storage::Draft& draft, std::uint64_t minimum_rows,
                                   const storage::Workspace& workspace);

}  // namespace quadrille::proptables
