#pragma once

#include "extensions/search/guard/ontology.hpp"
#include "extensions/search/guard/search_query.hpp"

namespace quadrille::search {

/// Works out the type of every variable from the ontology, the annotations, the comparisons and the
/// arguments of functions. Throws RequestError, with the reasons, for one that is unknown or
/// inconsistent, and for a class or a property that the viewer can see nowhere.
void check_types(const SearchQuery& query, ValueSchema schema, Ontology& ontology);

/// Throws RequestError if a resource would have to be of two classes that have nothing in common.
void check_classes(const SearchQuery& query, Ontology& ontology, const Source& visible);

}  // namespace quadrille::search
