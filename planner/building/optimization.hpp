#pragma once

#include <bitset>
#include <cstdint>
#include <set>
#include <string>

namespace quadrille::planner {

/// What can be switched off. None of them changes an answer.
enum class Optimization : std::uint8_t {
  filter_pushdown,
  equality_joins,
  constant_bindings,
  table_access,
  range_bounds,
  join_order,
  hash_joins,
  subquery_bindings,
  top_k,
  index_counts,
  early_grouping,
  service_bindings,
  source_joins,
  function_indexes,
};

class Optimizations {
 public:
  /// All but those named. Throws RequestError for a name that optimizations() does not list.
  explicit Optimizations(const std::set<std::string, std::less<>>& disabled);

  [[nodiscard]] bool has(Optimization optimization) const {
    return !disabled_[static_cast<std::size_t>(optimization)];
  }

 private:
  std::bitset<32> disabled_;
};

}  // namespace quadrille::planner
