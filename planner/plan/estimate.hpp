#pragma once

#include <vector>

#include "planner/analysis/variable_set.hpp"

namespace quadrille::planner {

/// The cost model, in rough nanoseconds. Only the ratios matter.
namespace cost {

inline constexpr double read_cell = 1;      ///< Unpacking one id in a scan.
inline constexpr double emit_row = 3;       ///< Passing one solution on.
inline constexpr double probe_index = 120;  ///< Finding a range for one solution.
inline constexpr double look_up_row = 60;   ///< Finding the row of one subject.
inline constexpr double build_row = 12;
inline constexpr double probe_hash = 4;
inline constexpr double test_row = 10;  ///< One condition or expression on one solution.
inline constexpr double start_pipeline = 1500;

/// What a row costs beyond that, in a hash table with so many keys. Several columns are not dense,
/// and so leave the cache sooner.
constexpr double missing_the_cache(double keys, std::size_t columns) {
  constexpr double keys_in_cache = 50'000;
  return keys > keys_in_cache && columns > 1 ? 25 : 0;
}

}  // namespace cost

/// What is expected of some solutions.
class Estimate {
 public:
  double rows = 1;

  /// How many values a variable ranges over, or 0 if it is not known to be bound. Filtering leaves
  /// it alone, so that an estimate does not depend on the order of the joins behind it.
  [[nodiscard]] double domain(Variable variable) const;
  void set_domain(Variable variable, double size);
  [[nodiscard]] bool binds(Variable variable) const { return domain(variable) > 0; }
  [[nodiscard]] std::size_t shared_variables(const Estimate& other) const;
  [[nodiscard]] bool shares_variable_with(const Estimate& other) const {
    return shared_variables(other) > 0;
  }
  [[nodiscard]] const auto& domains() const { return domains_; }
  void keep_only(const VariableSet& variables);

  /// Assumes that the smaller domain of a shared variable lies within the larger.
  [[nodiscard]] double rows_joined_with(const Estimate& other) const;
  [[nodiscard]] Estimate joined_with(const Estimate& other) const;
  void join(const Estimate& other);
  /// Takes in the variables of an optional part, as if it were always there.
  void expect(const Estimate& optional);
  /// The number of different combinations of some variables.
  [[nodiscard]] double combinations(const VariableSet& variables) const;

 private:
  std::vector<std::pair<Variable, double>> domains_;  // In order.
};

}  // namespace quadrille::planner
