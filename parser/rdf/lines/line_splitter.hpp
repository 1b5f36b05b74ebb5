#pragma once

#include <memory>

#include "parser/rdf/splitter.hpp"
#include "quadrille/format.hpp"

namespace quadrille::syntax {

/// Cuts N-Triples or N-Quads at line ends.
std::unique_ptr<Splitter> make_line_splitter(RdfFormat format);

}  // namespace quadrille::syntax
