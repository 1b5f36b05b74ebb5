#pragma once

#include "quadrille/term.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::model {

inline Term rdf_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::rdf_namespace).append(name));
}

inline Term rdfs_term(std::string_view name) {
  return Term::iri(std::string("http://www.w3.org/2000/01/rdf-schema#").append(name));
}

}  // namespace quadrille::model
