#pragma once

#include "dictionary/term_writer.hpp"
#include "quadrille/term.hpp"

namespace quadrille::engine {

/// Each throws WriteRefusedError.
void require_insertable(const Quad& quad);
void require_graph_name(const Term& name);

/// The id of a graph's name, which is added if it is new. Throws WriteRefusedError if the term
/// cannot name a graph.
Id intern_graph_name(const Term& name, dictionary::TermWriter& terms);

}  // namespace quadrille::engine
