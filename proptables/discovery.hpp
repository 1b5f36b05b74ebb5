#pragma once

#include "storage/draft.hpp"
#include "storage/quad_indexes.hpp"

namespace quadrille::proptables {

inline constexpr std::size_t max_tables = 256;
inline constexpr std::size_t max_table_columns = 128;

/// Adds to the draft's layout the tables that some statements call for, ahead of writing them.
/// They are in GSPO order, and their terms are in the draft's dictionary.
///
/// Each class with `minimum_rows` subjects gets a table, the largest first. The subjects left over
/// are clustered around their most common sets of properties.
void discover_tables(storage::Draft& draft, const storage::QuadSorter& statements,
                     std::uint64_t minimum_rows, const storage::Workspace& workspace);

}  // namespace quadrille::proptables
