#pragma once

#include <memory>
#include <span>

#include "engine/state/engine.hpp"
#include "quadrille/info.hpp"
#include "quadrille/input.hpp"

namespace quadrille::engine {

/// The bulk load behind Store::load: it reads the documents into sorted statements, discovers
/// tables in them, writes everything to a draft and commits that.
LoadReport load_documents(std::shared_ptr<Engine> engine, std::span<const Input> inputs,
                          const LoadOptions& options);

}  // namespace quadrille::engine
