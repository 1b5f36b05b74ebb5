#pragma once

#include <memory>

#include "parser/rdf/document_context.hpp"
#include "parser/rdf/splitter.hpp"

namespace quadrille::syntax {

/// Cuts a document that starts as N-Quads does at line ends, until it meets what only TriG can
/// read. So a dump in a pipe loads at the speed of lines, and Turtle after plain triples loads too.
std::unique_ptr<Splitter> make_provisional_splitter(DocumentContext document);

}  // namespace quadrille::syntax
