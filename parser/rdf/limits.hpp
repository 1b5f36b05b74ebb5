#pragma once

#include <cstddef>

#include "parser/sparql/limits.hpp"

namespace quadrille::syntax {

/// The longest line of N-Triples or N-Quads, and the longest statement of Turtle or TriG.
inline constexpr std::size_t max_statement_bytes = std::size_t{256} << 20;

/// How deep the brackets of Turtle and TriG may nest. Triple terms have a lower limit of their own.
inline constexpr std::size_t max_nesting = sparql::max_bracket_depth;

}  // namespace quadrille::syntax
