#pragma once

#include "parser/algebra/query.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Translates the root of a query's syntax tree, and uses the context up.
algebra::Query translate_query(RequestContext& context, const Node& request);

}  // namespace quadrille::sparql
