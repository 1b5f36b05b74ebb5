#pragma once

#include "quadrille/term.hpp"

namespace quadrille::syntax {

/// The term with its language tag in lower case, inside a triple term too, so that equal terms are
/// spelled alike (RDF 1.2 N-Triples, section 3).
Term canonical_term(const Term& term);

}  // namespace quadrille::syntax
