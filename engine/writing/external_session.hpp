#pragma once

#include <span>

#include "engine/state/engine.hpp"
#include "engine/writing/write_session.hpp"

// Writing to an ExternalStore. Changes wait in memory, and go to it together at the commit.
namespace quadrille::engine {

std::unique_ptr<WriteSession> begin_external(std::shared_ptr<Engine> engine,
                                             const WriteSession::Poll& poll);

/// As Store::load().
LoadReport load_external(std::shared_ptr<Engine> engine, std::span<const Input> inputs,
                         const LoadOptions& options);

}  // namespace quadrille::engine
