#pragma once

#include <string_view>

namespace quadrille::notation {

/// Whether the text has a scheme, and could stand between angle brackets in Turtle or SPARQL.
bool is_absolute_iri(std::string_view text);

/// Whether the first colon is followed by two slashes, which a prefixed name's is not.
bool has_authority(std::string_view text);

}  // namespace quadrille::notation
