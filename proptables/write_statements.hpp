#pragma once

#include <set>

#include "storage/quads/quad_indexes.hpp"

namespace quadrille::proptables {

/// The one way that statements enter and leave a store, for a single one as for a billion.
/// Both lists are sorted in GSPO order and have no statement in common. Removing an absent
/// statement and adding a present one change nothing.
void write_statements(storage::Draft& draft, std::span<const IdQuad> removed,
                      const storage::QuadSorter& added, const storage::Workspace& workspace);

/// The half of that which gives statements their homes, and leaves the indexes alone.
void write_homes(storage::Draft& draft, std::span<const IdQuad> removed,
                 const storage::QuadSorter& added, const storage::Workspace& workspace);

/// Moves the subjects of the triple table into the tables that have been added since they came, and
/// their values into the new columns of the `widened` tables.
void rehome_subjects(storage::Draft& draft, const std::set<std::size_t>& widened,
                     const storage::Workspace& workspace);

/// Removes all the statements of a graph, or with no_id of every graph. The graphs stay listed.
void remove_statements_of(storage::Draft& draft, Id graph, const storage::Workspace& workspace);

}  // namespace quadrille::proptables
