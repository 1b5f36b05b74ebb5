#pragma once

#include <string_view>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/rdf/quad_sink.hpp"
#include "quadrille/format.hpp"

namespace quadrille::syntax {

/// Reads whole lines of N-Triples or N-Quads 1.2. IRIs and strings without escapes reach the sink
/// as views of `text`. Throws TextError.
void scan_lines(std::string_view text, RdfFormat format, const BlankNodeScope& scope,
                QuadSink& sink);

}  // namespace quadrille::syntax
