#pragma once

#include <string_view>

#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// Notes a declaration, unless its name has been declared before or it is past the limits.
void note_prefix(Prefixes& noted, std::string_view name, std::string_view iri);
void note_prefixes(Prefixes& noted, const Prefixes& declared);

/// Adds the spare prefixes whose name and namespace are both still free.
void add_spare_prefixes(Prefixes& prefixes, const Prefixes& spare);

/// Adds `rdf:`, `rdfs:`, `xsd:` and `owl:` as spare prefixes.
Prefixes with_standard_prefixes(Prefixes prefixes);

}  // namespace quadrille::syntax
