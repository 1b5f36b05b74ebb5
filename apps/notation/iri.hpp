#pragma once

#include <string_view>

namespace quadrille::notation {

/// Whether the text has a scheme, and could stand between angle brackets in Turtle or SPARQL.
bool is_absolute_iri(std::string_view text);

}  // namespace quadrille::notation
