#pragma once

#include <memory>

#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// Writes N-Triples or N-Quads. The stream must outlive the writer.
std::unique_ptr<QuadWriter> make_line_writer(std::ostream& out, RdfFormat format);

}  // namespace quadrille::syntax
