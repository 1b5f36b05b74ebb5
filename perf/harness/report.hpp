#pragma once

#include <string>
#include <vector>

#include "perf/harness/measurement.hpp"

namespace quadrille::perf {

/// Everything that one `quadrille-bench run` found.
struct Report {
  std::string target;  ///< The store's path or the endpoint's address.
  Schedule schedule;
  std::vector<Measurement> measurements;

  /// Each query has "name" and "outcome" (answered, timed_out or failed), and then either "rows",
  /// "bytes", "median_seconds" and "seconds", or "failure".
  [[nodiscard]] std::string to_json() const;
  /// A table that ends with the geometric mean of the queries that were answered.
  [[nodiscard]] std::string to_markdown() const;
};

}  // namespace quadrille::perf
