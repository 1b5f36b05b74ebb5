#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "perf/harness/target.hpp"

namespace quadrille::perf {

struct NamedQuery {
  std::string name;
  std::string text;
};

struct Schedule {
  /// Untimed runs. The very first run counts the rows, so without these it is a little slow.
  unsigned warm_ups = 1;
  /// Timed runs, at least one.
  unsigned repeats = 5;
  /// For each run.
  std::chrono::milliseconds time_limit = std::chrono::seconds(60);
};

enum class Outcome : std::uint8_t { answered, timed_out, failed };

struct Measurement {
  std::string name;
  Outcome outcome = Outcome::answered;
  std::string failure;  ///< Why the query was not answered.
  std::uint64_t rows = 0;
  std::uint64_t bytes = 0;
  std::vector<double> seconds;  ///< Of each timed run; none unless the query was answered.
};

/// Times a query, giving up at the first run that fails or takes too long.
Measurement measure(Target& target, const NamedQuery& query, const Schedule& schedule);

/// Each needs at least one value.
double median(std::vector<double> values);
double geometric_mean(const std::vector<double>& values);

}  // namespace quadrille::perf
