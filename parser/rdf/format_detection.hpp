#pragma once

#include <optional>

#include "parser/rdf/source/byte_source.hpp"
#include "quadrille/input.hpp"

namespace quadrille::syntax {

/// The format that was asked for, else the one that the name suggests, else the one that the first
/// lines do. Throws RequestError for RDF/XML, JSON-LD and HTML, whatever they are called.
RdfFormat detect_format(const Input& input, std::optional<RdfFormat> requested,
                        PeekableSource& text);

}  // namespace quadrille::syntax
