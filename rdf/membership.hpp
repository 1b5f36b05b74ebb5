#pragma once

#include "rdf/vocabulary.hpp"

namespace quadrille::rdf {

/// Whether the IRI is rdf:_1, rdf:_2 or one of their like.
constexpr bool is_membership_property(std::string_view iri) {
  if (!iri.starts_with(vocabulary::rdf_namespace)) {
    return false;
  }
  const std::string_view name = iri.substr(vocabulary::rdf_namespace.size());
  return name.size() > 1 && name[0] == '_' && name[1] != '0' &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

}  // namespace quadrille::rdf
