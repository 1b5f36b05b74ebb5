#pragma once

#include <cstdint>

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

class Grouping;

/// What becomes of a variable that is neither aggregated nor a key of the grouping.
enum class Ungrouped : std::uint8_t { refused, sampled };

/// Translates an expression. Aggregates are allowed only with a `grouping`, which they move to,
/// leaving the variables of their results behind.
algebra::Expression translate_expression(RequestContext& context, const Node& node,
                                         Grouping* grouping = nullptr,
                                         Ungrouped ungrouped = Ungrouped::refused);

}  // namespace quadrille::sparql
