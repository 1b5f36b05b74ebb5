#pragma once

#include <map>

#include "storage/draft.hpp"
#include "storage/quad_order.hpp"
#include "storage/row_sorter.hpp"

namespace quadrille::storage {

/// Each changed row can mean a page to rewrite, so these are already worth a second thread.
inline constexpr std::uint64_t least_parallel_rows = 8;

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

/// Runs two jobs, at once if they concern enough `rows` to repay waking a thread.
void run_both(std::uint64_t rows, const std::function<void()>& first,
              const std::function<void()>& second);

}  // namespace quadrille::storage
