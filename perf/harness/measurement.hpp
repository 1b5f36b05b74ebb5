#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "perf/harness/digest.hpp"
#include "perf/harness/target.hpp"
#include "perf/harness/workload.hpp"

namespace quadrille::perf {

struct Schedule {
  /// Untimed mixes, whose parameters are not those of the timed ones.
  unsigned warm_ups = 1;
  /// Timed mixes, at least one, shared out among the clients.
  unsigned repeats = 5;
  unsigned clients = 1;
  /// For each request.
  std::chrono::milliseconds time_limit = std::chrono::seconds(60);
  /// No timed mix but the first starts after this long, and no such warm-up after half as long.
  std::optional<std::chrono::milliseconds> duration;
  /// Repeats the timed mixes until the duration is over.
  bool loops = false;
  /// The timed mixes whose answers are kept, to be read once the clock has stopped. Of a query
  /// without parameters, only the first answer is.
  unsigned checked_mixes = 20;
};

enum class Outcome : std::uint8_t { answered, timed_out, failed, wrong };

/// How one template fared.
struct Measurement {
  std::string name;
  Outcome outcome = Outcome::answered;
  std::string failure;  ///< Why it was not answered.
  /// Of each timed run, in the order of the mixes; none unless it was answered.
  std::vector<double> seconds;
  /// Of the answers to the first runs.
  std::vector<Digest> digests;
  bool has_parameters = false;

  /// The mean where parameters make the work differ from run to run, and otherwise the median.
  [[nodiscard]] double typical_seconds() const;
};

struct Measurements {
  std::vector<Measurement> requests;
  /// The timed mixes that were run, and how long that took.
  std::uint64_t mixes = 0;
  double seconds = 0;

  [[nodiscard]] bool are_all_answered() const;
};

/// The requests of the mix with a given number.
using MixSource = std::function<std::vector<Request>(std::uint32_t number)>;

/// Warms up and times a workload. A template is given up at its first run that fails or takes too
/// long. The answers that are kept must agree with those of `reference`, unless that is null.
Measurements measure(const Target& target, const Workload& workload, const MixSource& mixes,
                     const Schedule& schedule, Target* reference = nullptr);

/// Each needs at least one value.
double median(std::vector<double> values);
double geometric_mean(const std::vector<double>& values);

}  // namespace quadrille::perf
