#pragma once

#include <vector>

#include "quadrille/error.hpp"
#include "quadrille/model/graph.hpp"

namespace quadrille::model {

/// The items, with some from an index on replaced by others. Throws RequestError past their end.
inline std::vector<Term> spliced(std::vector<Term> items, std::size_t index, std::size_t removed,
                                 const std::vector<Term>& added) {
  if (index > items.size() || removed > items.size() - index) {
    throw RequestError("there is no index " + std::to_string(index) + " among " +
                       std::to_string(items.size()) + " items");
  }
  const auto place = items.begin() + static_cast<std::ptrdiff_t>(index);
  items.insert(items.erase(place, place + static_cast<std::ptrdiff_t>(removed)), added.begin(),
               added.end());
  return items;
}

/// Changes a graph from having some statements to having others, and leaves alone those in both.
void exchange_statements(const Graph& graph, std::vector<Triple> before, std::vector<Triple> after);

}  // namespace quadrille::model
