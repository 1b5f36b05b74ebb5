#pragma once

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Translates a `values` or a `single_values` node.
algebra::Values translate_inline_data(RequestContext& context, const Node& node);

}  // namespace quadrille::sparql
