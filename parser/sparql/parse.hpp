#pragma once

#include <string_view>

#include "parser/algebra/query.hpp"
#include "parser/algebra/update.hpp"
#include "quadrille/options.hpp"

namespace quadrille::sparql {

/// Translates a SPARQL 1.2 query in UTF-8 to the algebra (SPARQL 1.2 Query, section 18).
/// Throws SyntaxError, also for a query that breaks a static rule or a limit in limits.hpp.
algebra::Query parse_query(std::string_view text, const ParseOptions& options);

/// The same for a SPARQL 1.2 Update request.
///
/// A blank node in a template or in data is a Term whose label only tells it from the other blank
/// nodes of the request. Whoever runs the request puts new nodes in their place.
algebra::Update parse_update(std::string_view text, const ParseOptions& options);

}  // namespace quadrille::sparql
