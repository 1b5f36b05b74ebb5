#pragma once

#include <memory>

#include "parser/rdf/document_context.hpp"
#include "parser/rdf/splitter.hpp"

namespace quadrille::syntax {

/// Cuts N-Triples or N-Quads at line ends.
std::unique_ptr<Splitter> make_line_splitter(DocumentContext document);

}  // namespace quadrille::syntax
