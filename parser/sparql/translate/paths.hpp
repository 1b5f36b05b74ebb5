#pragma once

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/term_reader.hpp"

namespace quadrille::sparql {

/// Translates a property path expression (SPARQL 1.2 Query, section 18).
algebra::Path translate_path(const TermReader& terms, const Node& node);

}  // namespace quadrille::sparql
