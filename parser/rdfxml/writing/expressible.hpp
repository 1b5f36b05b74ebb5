#pragma once

#include <string_view>

#include "parser/rdfxml/writing/element_names.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax::rdfxml {

/// The position of the first character that XML 1.0 cannot hold even as a reference, or of invalid
/// UTF-8. The size of the text if there is neither.
std::size_t find_forbidden_in_xml(std::string_view text);

/// Throws RequestError unless RDF/XML can carry the statement. Looks up each of its predicates.
void require_expressible(const rdf::QuadView& statement, ElementNames& names);

/// The parts of a triple term.
rdf::QuadView parts_of(const Triple& triple);

}  // namespace quadrille::syntax::rdfxml
