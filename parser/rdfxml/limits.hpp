#pragma once

#include <cstddef>

#include "parser/streams/limits.hpp"

// A document past one of the reader's limits is a SyntaxError, even in a lenient reading.
namespace quadrille::syntax::rdfxml {

/// How many elements may be open at once. Some tools nest each cell of a list in the one before.
/// Triple terms have a limit of their own, rdf::max_triple_term_depth.
inline constexpr std::size_t max_element_depth = 10'000;

/// The longest literal, attribute value, tag or comment.
inline constexpr std::size_t max_term_bytes = max_statement_bytes;

/// Entities may make a document this many times longer, or `free_expansion_bytes` long.
inline constexpr int max_expansion_factor = 100;
inline constexpr std::size_t free_expansion_bytes = std::size_t{8} << 20;

/// How many entities may be defined in terms of others. Expat may recurse once for each.
inline constexpr std::size_t max_dependent_entities = 1000;

/// How many prefixes the reader remembers. Further ones work, but are not reported.
inline constexpr std::size_t max_remembered_prefixes = 10'000;

/// How deep the abbreviated form nests blank nodes. A deeper one is described at the top level.
inline constexpr std::size_t max_nested_nodes = 16;

}  // namespace quadrille::syntax::rdfxml
