#pragma once

#include <memory>

#include "engine/state/engine.hpp"

namespace quadrille::engine {

/// Store::optimize. In one draft it drops every table and term, and loads the statements of the
/// last commit again. Ids are given out afresh, so columns come out dense.
void rebuild_store(const std::shared_ptr<Engine>& engine, const OptimizeOptions& options);

}  // namespace quadrille::engine
