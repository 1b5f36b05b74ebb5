#pragma once

#include <cstddef>

#include "parser/streams/quad_writer.hpp"

// Between statements that own their text and views of them.
namespace quadrille::syntax {

Quad to_quad(const rdf::QuadView& view);

void write_quad(QuadWriter& writer, const Quad& quad);

/// Roughly, the memory that a Term of the view takes.
std::size_t owned_bytes(const rdf::TermView& term);

}  // namespace quadrille::syntax
