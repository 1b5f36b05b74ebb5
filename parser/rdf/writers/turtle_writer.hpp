#pragma once

#include <memory>

#include "parser/streams/limits.hpp"
#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// Writes Turtle or TriG. A blank node can go without its label only if it is known to be used
/// once, so the writer holds the statements, and lays them out at the end. Past `held_bytes` it
/// writes labels instead, and streams the rest, grouping what is consecutive.
std::unique_ptr<QuadWriter> make_turtle_writer(std::ostream& out, RdfFormat format,
                                               const Prefixes& prefixes,
                                               std::size_t held_bytes = max_held_bytes);

}  // namespace quadrille::syntax
