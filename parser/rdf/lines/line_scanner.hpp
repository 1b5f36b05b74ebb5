#pragma once

#include <string_view>

#include "parser/rdf/document_context.hpp"
#include "parser/streams/quad_sink.hpp"

namespace quadrille::syntax {

/// Reads whole lines of N-Triples or N-Quads 1.2, from `begin` on. IRIs and strings without escapes
/// reach the sink as views of `text`. Throws a TextError in a line of which nothing has.
void scan_lines(std::string_view text, std::size_t begin, const DocumentContext& document,
                QuadSink& sink);

}  // namespace quadrille::syntax
