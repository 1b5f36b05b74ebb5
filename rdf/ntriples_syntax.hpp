#pragma once

#include <string>

#include "rdf/term_view.hpp"

namespace quadrille::rdf {

/// Appends a string in double quotes, escaped as canonical N-Triples has it.
void append_quoted(std::string& out, std::string_view text);

/// Appends a term in N-Triples syntax.
void append_ntriples(std::string& out, const TermView& term);

}  // namespace quadrille::rdf
