#pragma once

#include <string>

#include "perf/harness/measurement.hpp"

namespace quadrille::perf {

/// Everything that one `quadrille-bench run` found.
struct Report {
  std::string target;  ///< The store's path or the endpoint's address.
  Schedule schedule;
  Measurements measurements;

  /// Each of its "queries" has "name" and "outcome" (answered, timed_out, failed or wrong), and
  /// then either "failure", or "has_parameters", "typical_seconds", "seconds" and "digests".
  [[nodiscard]] std::string to_json() const;
  /// A table that ends with the geometric mean of the requests that were answered. If all were,
  /// the rate of mixes follows.
  [[nodiscard]] std::string to_markdown() const;
};

}  // namespace quadrille::perf
