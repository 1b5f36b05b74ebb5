#pragma once

#include "extensions/search/guard/search_query.hpp"

namespace quadrille::search {

/// Throws RequestError unless every pattern, and every triple of the template, leads to the main
/// resource and names its properties. Fills in SearchQuery::properties.
void require_anchored(SearchQuery& query);

}  // namespace quadrille::search
