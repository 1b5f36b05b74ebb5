#pragma once

#include <string>

#include "rdf/term_view.hpp"

namespace quadrille::rdf {

/// Appends a string in double quotes, escaped as canonical N-Triples has it.
void append_quoted(std::string& out, std::string_view text);

/// Appends a term in N-Triples syntax.
void append_ntriples(std::string& out, const TermView& term);

/// Whether Turtle and SPARQL read a literal back from its text alone, as they do `1.5` and `true`.
bool can_stand_bare(std::string_view text, std::string_view datatype);

}  // namespace quadrille::rdf
