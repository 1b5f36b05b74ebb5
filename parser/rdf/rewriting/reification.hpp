#pragma once

#include <memory>
#include <string_view>

#include "parser/streams/limits.hpp"
#include "parser/streams/quad_writer.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {

namespace classic {

inline constexpr std::string_view statement = vocabulary::rdf_statement;
inline constexpr std::string_view subject = vocabulary::rdf_statement_parts[0];
inline constexpr std::string_view predicate = vocabulary::rdf_statement_parts[1];
inline constexpr std::string_view object = vocabulary::rdf_statement_parts[2];
/// The further type of an rdf:Statement that stands in for a triple term, and is no reifier.
inline constexpr std::string_view stand_in = "urn:quadrille:TripleTerm";

}  // namespace classic

/// Writes a reifier as an rdf:Statement. Any other triple term, and one that a reifier has besides
/// its first, is replaced by a blank node of the types rdf:Statement and qd:TripleTerm.
std::unique_ptr<QuadWriter> reify_classically(std::unique_ptr<QuadWriter> inner);

/// The reverse, for each node that has exactly one rdf:subject, rdf:predicate and rdf:object in a
/// graph, if they make a triple. All other statements pass unchanged. Statements that may take part
/// are held back, and a node whose parts lie more than about `held_bytes` / 4 apart may be missed.
std::unique_ptr<QuadWriter> reify_with_terms(std::unique_ptr<QuadWriter> inner,
                                             std::size_t held_bytes = max_held_bytes);

}  // namespace quadrille::syntax
