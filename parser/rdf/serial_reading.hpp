#pragma once

#include <functional>

#include "quadrille/input.hpp"

namespace quadrille::syntax {

/// As read_rdf. `poll` is called while a JSON-LD context is awaited, and may throw to end the wait.
ReadReport read_serially(const Input& input, const ReadOptions& options,
                         const std::function<void(const Quad&)>& on_quad,
                         std::function<void()> poll);

}  // namespace quadrille::syntax
