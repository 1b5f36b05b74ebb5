#pragma once

#include <cstdint>
#include <vector>

#include "datasets/random.hpp"

namespace quadrille::datasets {

struct ProductType {
  std::int64_t parent = 0;  ///< 0 for the root.
  /// The features that products of this type, or of one below it, may have. The root has none.
  Range features = {1, 0};
};

/// The tree of product types, numbered from 1 level by level. It grows in steps with the number
/// of products, up to about 2,000 types.
class Taxonomy {
 public:
  Taxonomy(std::int64_t products, Random& random);

  [[nodiscard]] std::int64_t types() const { return std::ssize(types_); }
  [[nodiscard]] std::int64_t features() const { return types_.back().features.high; }
  [[nodiscard]] const ProductType& type(std::int64_t number) const { return types_[number - 1]; }

  /// A type without subtypes. Those with low numbers are the popular ones.
  std::int64_t draw_leaf(Random& random) const;

 private:
  std::vector<ProductType> types_;
  std::int64_t first_leaf_ = 1;
};

}  // namespace quadrille::datasets
