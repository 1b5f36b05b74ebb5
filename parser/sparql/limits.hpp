#pragma once

#include <cstddef>

// Text past these limits is a SyntaxError, so that the parser and whatever walks the algebra can
// recurse on a small stack. Lists are flat and have no limit: triples, UNION branches, operands of
// `||` and `&&`, IN lists, rows of VALUES, update operations.
namespace quadrille::sparql {

/// How many brackets of any kind may be open at once. Triple terms have a limit of their own,
/// rdf::max_triple_term_depth.
inline constexpr std::size_t max_bracket_depth = 128;

/// No chain of patterns, expressions and paths from the root of the algebra is longer than this.
/// Each OPTIONAL, MINUS, BIND, AS and arithmetic operator in a row adds a level. Depth is judged
/// from the syntax and on the high side, so a request a little short of it may be refused.
inline constexpr std::size_t max_tree_depth = 1000;

}  // namespace quadrille::sparql
