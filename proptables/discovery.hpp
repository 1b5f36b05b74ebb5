#pragma once

#include "proptables/characteristic_sets.hpp"
#include "storage/commits/draft.hpp"

namespace quadrille::proptables {

inline constexpr std::size_t max_tables = 256;
inline constexpr std::size_t max_table_columns = 128;

/// Whether a property with these counts is common and single enough for a table of `rows` rows.
bool deserves_column(const ColumnCounts& counts, std::uint64_t rows);

/// Adds to the draft's layout the tables that some statements call for, as far as its policy
/// allows. Their terms are in the draft's dictionary. Returns whether it added any.
///
/// rdf:Statement gets a table as soon as it has a subject. Each other class with `minimum_rows`
/// subjects gets one, the largest first. The subjects left over are clustered around their most
/// common sets of properties.
bool discover_tables(storage::Draft& draft, const StatementBlocks& statements,
                     std::uint64_t minimum_rows, const storage::Workspace& workspace);

/// Whether the store has an rdf:Statement, and is to have a table for them but has none yet.
bool lacks_reification_table(const storage::State& state, const TableLayout& layout);

}  // namespace quadrille::proptables
