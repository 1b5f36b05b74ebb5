#pragma once

#include "quadrille/feedback.hpp"
#include "storage/commits/draft.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::proptables {

/// Rows of (graph, subject).
using SubjectSorter = storage::RowSorter<2>;

/// Holds some subjects of a draft to its layout's constraints, when all of a write is in it. It
/// adds defaults and, if `on_mismatch` says so, takes out new statements that do not fit.
///
/// `before` is the state that the write began from. Its statements are never taken out, and a
/// subject that has not changed gets no default. Throws ConstraintError.
Feedback enforce_constraints(storage::Draft& draft, const storage::State& before,
                             SubjectSorter& subjects, OnMismatch on_mismatch,
                             const storage::Workspace& workspace);

/// Adds every subject of a graph, or with no_id of all graphs.
void add_all_subjects(const storage::State& state, Id graph, const storage::Workspace& workspace,
                      SubjectSorter& subjects);

}  // namespace quadrille::proptables
