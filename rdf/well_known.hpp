#pragma once

#include <string_view>

#include "quadrille/term.hpp"

// The vocabularies that need no declaration, as terms.
namespace quadrille {

/// The IRI with a local name in each.
Term rdf_term(std::string_view name);
Term rdfs_term(std::string_view name);
Term owl_term(std::string_view name);
Term qd_term(std::string_view name);

}  // namespace quadrille
