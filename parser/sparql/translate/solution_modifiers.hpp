#pragma once

#include <vector>

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

struct Solutions {
  algebra::Pattern pattern;
  /// The columns of a SELECT, or what the star of DESCRIBE stands for.
  std::vector<algebra::Variable> columns;
};

/// Translates the WHERE clause of a query or a subquery, and puts on top of it, in this order:
/// grouping, HAVING, VALUES, SELECT's expressions, ORDER BY, projection, DISTINCT, OFFSET and LIMIT
/// (SPARQL 1.2 Query, section 18).
Solutions translate_solutions(RequestContext& context, const Node& query);

}  // namespace quadrille::sparql
