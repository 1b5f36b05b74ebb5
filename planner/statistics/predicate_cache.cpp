#include "planner/statistics/predicate_cache.hpp"

namespace quadrille::planner {
namespace {

constexpr std::size_t max_cached_predicates = 4096;
constexpr std::size_t max_cached_iri_bytes = 512;

template <typename Map>
auto find_or_compute(Map& map, std::mutex& mutex, const typename Map::key_type& key,
                     const auto& compute) {
  std::unique_lock lock(mutex);
  if (const auto known = map.find(key); known != map.end()) {
    return known->second;
  }
  lock.unlock();
  const auto value = compute();
  lock.lock();
  if (map.size() >= max_cached_predicates) {
    map.clear();
  }
  map.emplace(key, value);
  return value;
}

}  // namespace

Id PredicateCache::id_of(const Term& predicate, dictionary::QueryTerms& terms) {
  if (!predicate.is_iri() || predicate.value().size() > max_cached_iri_bytes) {
    return terms.intern(predicate);
  }
  const Id stored = find_or_compute(ids_, mutex_, predicate.value(), [&] {
    const Id id = terms.intern(predicate);
    return dictionary::is_provisional(id) ? no_id : id;
  });
  return stored != no_id ? stored : terms.intern(predicate);
}

std::uint64_t PredicateCache::count(Id graph, Id predicate, proptables::QuadFinder& finder) {
  return find_or_compute(counts_, mutex_, {graph, predicate}, [&] {
    return finder.find({graph, no_id, predicate, no_id});
  });
}

}  // namespace quadrille::planner
