#pragma once

#include "parser/algebra/update.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Translates the root of an update's syntax tree, and uses the context up.
algebra::Update translate_update(RequestContext& context, const Node& request);

}  // namespace quadrille::sparql
