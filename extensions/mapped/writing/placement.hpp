#pragma once

#include "engine/state/external_store.hpp"
#include "extensions/mapped/writing/findings.hpp"
#include "extensions/mapped/writing/row_access.hpp"

namespace quadrille::mapped {

/// Finds each changed statement its row and its column. It reads the database and changes nothing.
/// The plan is sound only if no finding aborts the write.
WritePlan place_changes(const engine::NetChanges& changes, const Model& model, RowAccess& access,
                        Findings& findings);

}  // namespace quadrille::mapped
