#pragma once

#include <functional>
#include <memory>

#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// Bounds the memory of a writer that holds all its statements. It waits to see whether they fit
/// `held_bytes`, and then asks for that writer, or else for one that streams.
std::unique_ptr<QuadWriter> make_bounded_writer(
    std::function<std::unique_ptr<QuadWriter>(bool all_fit)> make_writer, std::size_t held_bytes);

}  // namespace quadrille::syntax
