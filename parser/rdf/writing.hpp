#pragma once

#include <iosfwd>
#include <memory>
#include <span>

#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// The stream must outlive the writer. Throws RequestError for a format that is only read.
std::unique_ptr<QuadWriter> make_quad_writer(std::ostream& out, RdfFormat format,
                                             const WriteOptions& options);

/// Adds to a finished document of TriG, the one syntax that is written with them.
void write_empty_graphs(std::ostream& out, std::span<const Term> names);

}  // namespace quadrille::syntax
