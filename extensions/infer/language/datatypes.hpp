#pragma once

#include <string_view>

#include "quadrille/term.hpp"

namespace quadrille::infer {

/// Whether Quadrille knows which literals of a datatype have a value.
bool is_known_datatype(std::string_view iri);

/// Whether the term is a literal whose value belongs to the datatype, whatever its own. Of a
/// datatype that is not known, just its own literals do.
bool is_value_of(const Term& term, std::string_view datatype);

/// One spelling for all the literals that have the same value. Any other term stays as it is.
Term canonical_literal(const Term& term);

}  // namespace quadrille::infer
