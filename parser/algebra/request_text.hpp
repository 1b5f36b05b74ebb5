#pragma once

#include <string>

#include "parser/algebra/query.hpp"
#include "parser/algebra/update.hpp"

// Whole requests as SPARQL for another endpoint. They throw as SparqlWriter does.
namespace quadrille::algebra {

std::string to_sparql(const Query& query);
std::string to_sparql(const Update& update);

}  // namespace quadrille::algebra
