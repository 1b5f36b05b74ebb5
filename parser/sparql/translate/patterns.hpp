#pragma once

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Translates a `group` node (SPARQL 1.2 Query, section 18, "Translate Graph Patterns").
algebra::Pattern translate_group(RequestContext& context, const Node& group);

/// The pattern under a Filter, unless there are no conditions.
algebra::Pattern filtered(algebra::Pattern input, std::vector<algebra::Expression> conditions);

}  // namespace quadrille::sparql
