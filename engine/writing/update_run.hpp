#pragma once

#include "engine/writing/write_session.hpp"
#include "exec/context/stop_signal.hpp"
#include "parser/algebra/update.hpp"

namespace quadrille::engine {

/// Carries out the operations of a request in turn (SPARQL 1.2 Update, section 3). If it throws,
/// the session is as it was.
void run_update(const algebra::Update& update, const QueryOptions& options,
                const exec::StopSignal& stop, WriteSession& session);

}  // namespace quadrille::engine
