#include "planner/building/optimization.hpp"

#include <algorithm>
#include <array>

#include "quadrille/error.hpp"
#include "quadrille/options.hpp"

namespace quadrille {
namespace {

/// In the order of planner::Optimization.
constexpr std::array<std::string_view, 14> optimization_names{
    "filter-pushdown", "equality-joins",   "constant-bindings", "table-access",    "range-bounds",
    "join-order",      "hash-joins",       "subquery-bindings", "top-k",           "index-counts",
    "early-grouping",  "service-bindings", "source-joins",      "function-indexes"};

}  // namespace

std::vector<std::string> optimizations() {
  return {optimization_names.begin(), optimization_names.end()};
}

planner::Optimizations::Optimizations(const std::set<std::string, std::less<>>& disabled) {
  for (const std::string& name : disabled) {
    const auto* found = std::find(optimization_names.begin(), optimization_names.end(), name);
    if (found == optimization_names.end()) {
      throw RequestError("there is no optimisation named '" + name + "'");
    }
    disabled_.set(static_cast<std::size_t>(found - optimization_names.begin()));
  }
}

}  // namespace quadrille
