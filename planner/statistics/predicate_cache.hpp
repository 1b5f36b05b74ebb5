#pragma once

#include <mutex>
#include <string>
#include <unordered_map>

#include "dictionary/query_terms.hpp"
#include "proptables/quad_finder.hpp"

namespace quadrille::planner {

/// The ids and the sizes of the predicates that queries on one state have named. Applications
/// name the same few again and again, and finding them is a tenth of a small query. Threads may
/// share it.
class PredicateCache {
 public:
  Id id_of(const Term& predicate, dictionary::QueryTerms& terms);
  /// The statements of a predicate, in a graph as QuadFinder takes it.
  std::uint64_t count(Id graph, Id predicate, proptables::QuadFinder& finder);

 private:
  using Place = std::pair<Id, Id>;
  struct PlaceHash {
    std::size_t operator()(const Place& place) const {
      return hash_of(place.first, hash_of(place.second));
    }
  };

  std::mutex mutex_;
  std::unordered_map<std::string, Id> ids_;
  std::unordered_map<Place, std::uint64_t, PlaceHash> counts_;
};

}  // namespace quadrille::planner
