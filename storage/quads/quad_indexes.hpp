#pragma once

#include <map>

#include "storage/commits/draft.hpp"
#include "storage/quads/quad_order.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::storage {

using QuadSorter = RowSorter<4>;

/// Removes and adds rows in one table. Both are sorted and laid out as the table is, and no row is
/// in both. Absent and present rows, respectively, do no harm.
void edit_quad_table(Draft& draft, const QuadOrder& order, std::span<const IdQuad> removed,
                     const QuadSorter& added);

/// Makes those changes, given in the order `source`, to the table `target` as well.
void mirror_quad_changes(Draft& draft, const QuadOrder& source, const QuadOrder& target,
                         std::span<const IdQuad> removed, const QuadSorter& added,
                         const Workspace& workspace);

/// Brings the indexes of all statements, and the list of graphs, up to date with changes in GSPO
/// order.
void update_quad_indexes(Draft& draft, std::span<const IdQuad> removed, const QuadSorter& added,
                         const Workspace& workspace);

/// Adds to the list of named graphs those marked true, and removes those marked false.
void edit_named_graphs(Draft& draft, const std::map<Id, bool>& changes);

/// Shows all of a table's statements to a visitor, a block at a time and laid out as its rows are.
void scan_quad_table(const State& state, const QuadOrder& order, const Workspace& workspace,
                     const QuadSorter::Visitor& visit);

}  // namespace quadrille::storage
