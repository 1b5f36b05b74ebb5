#include "datasets/taxonomy.hpp"

namespace quadrille::datasets {
namespace {

/// How many subtypes a type has at each level, from the root down.
std::vector<int> subtypes_by_level(std::int64_t products) {
  if (products < 30) {
    return {2, 2};
  }
  if (products < 300) {
    return {4, 4};
  }
  if (products < 3'000) {
    return {6, 8, 2};
  }
  if (products < 10'000) {
    return {8, 8, 4};
  }
  if (products < 100'000) {
    return {8, 8, 8};
  }
  return {10, 8, 8, 2};
}

}  // namespace

Taxonomy::Taxonomy(std::int64_t products, Random& random) : types_(1) {
  for (const int subtypes : subtypes_by_level(products)) {
    const Range parents = {first_leaf_, types()};
    const Range own_features = parents.low == 1 ? Range{15, 25} : Range{20, 45};
    first_leaf_ = types() + 1;
    for (std::int64_t parent = parents.low; parent <= parents.high; ++parent) {
      for (int subtype = 0; subtype < subtypes; ++subtype) {
        const std::int64_t count = random.uniform(own_features);
        types_.push_back({parent, {features() + 1, features() + count}});
      }
    }
  }
}

std::int64_t Taxonomy::draw_leaf(Random& random) const {
  const std::int64_t leaves = types() - first_leaf_ + 1;
  return random.bell(first_leaf_, leaves / 2, {first_leaf_, types()});
}

}  // namespace quadrille::datasets
