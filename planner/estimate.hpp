#pragma once

#include <vector>

#include "planner/variable_set.hpp"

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
  [[nodiscard]] bool shares_variable_with(const Estimate& other) const;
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
