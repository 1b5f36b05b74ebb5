#pragma once

#include "proptables/layout.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::proptables {

/// Gives a draft a layout, and moves its statements to their new homes. A schema must be valid.
/// Returns whether any table was replaced, which asking for the present layout does not do.
bool choose_layout(storage::Draft& draft, const LayoutChoice& choice, std::uint64_t minimum_rows,
                   const storage::Workspace& workspace);

/// Whether the triple table has changed enough, since it was last searched for tables, to repay
/// searching it again. That keeps the cost in proportion to the writes.
bool wants_tending(const storage::State& state, const TableLayout& layout);

/// Searches the triple table for new tables and columns, and moves their statements into them. A
/// store that grows by small commits gets its tables this way.
void tend_layout(storage::Draft& draft, std::uint64_t minimum_rows,
                 const storage::Workspace& workspace);

/// Notes that the triple table, as it is now, has been searched.
void note_examined(storage::Draft& draft);

}  // namespace quadrille::proptables
