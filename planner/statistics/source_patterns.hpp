#pragma once

#include "dictionary/query_terms.hpp"
#include "quadrille/source.hpp"

namespace quadrille::planner {

/// What to ask a source for a pattern of ids. A graph that is none in particular becomes AnyGraph.
/// Nothing if no RDF statement could match.
std::optional<QuadPattern> pattern_for_source(const IdQuad& pattern, dictionary::QueryTerms& terms);

/// The source's estimate, or else a guess from the positions that are bound.
double estimate_in_source(const Source& source, const IdQuad& pattern,
                          dictionary::QueryTerms& terms);

}  // namespace quadrille::planner
