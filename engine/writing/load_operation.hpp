#pragma once

#include "engine/writing/write_session.hpp"
#include "exec/context/stop_signal.hpp"
#include "parser/algebra/update.hpp"

namespace quadrille::engine {

/// Runs SPARQL's LOAD. Throws ForbiddenError, even with SILENT, for a file or an http or https
/// address that the options do not allow.
void run_load(const algebra::Load& operation, const QueryOptions& options,
              const exec::StopSignal& stop, WriteSession& session);

}  // namespace quadrille::engine
