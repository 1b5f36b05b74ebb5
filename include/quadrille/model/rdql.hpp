#pragma once

#include <string_view>

#include "quadrille/query.hpp"

namespace quadrille::model {

/// Reads a query in RDQL, SPARQL's predecessor. It runs as any SELECT does. Throws SyntaxError.
Query parse_rdql(std::string_view text, const ParseOptions& options = {});

}  // namespace quadrille::model
