#pragma once

#include "engine/state/external_store.hpp"
#include "extensions/mapped/database/session.hpp"
#include "extensions/mapped/mapping/model.hpp"

namespace quadrille::mapped {

/// Makes the changes in a session that writes, and commits it. Throws ConstraintError.
Feedback commit_changes(const engine::NetChanges& changes, const Model& model, Session& session,
                        OnMismatch on_mismatch, const Poll& poll);

}  // namespace quadrille::mapped
