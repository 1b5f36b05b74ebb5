#include "perf/harness/report.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "apps/notation/json.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::perf {
namespace {

using notation::json_string;

/// JSON has no infinity.
double finite(double value) {
  constexpr double largest = std::numeric_limits<double>::max();
  return std::clamp(value, -largest, largest);
}

std::string digest_json(const Digest& digest) {
  std::vector<std::string> numbers;
  numbers.reserve(digest.numbers.size());
  for (const auto& [sum, tolerance] : digest.numbers) {
    numbers.push_back(fmt::format("[{}, {}]", finite(sum), finite(tolerance)));
  }
  return fmt::format(R"({{"rows": {}, "text": "{:016x}", "numbers": [{}]}})", digest.rows,
                     digest.text, fmt::join(numbers, ", "));
}

std::string measurement_json(const Measurement& measurement) {
  constexpr std::array outcomes = {"answered", "timed_out", "failed", "wrong"};
  const std::string start =
      fmt::format(R"("name": {}, "outcome": "{}")", json_string(measurement.name),
                  outcomes.at(static_cast<std::size_t>(measurement.outcome)));
  if (measurement.outcome != Outcome::answered) {
    return fmt::format(R"({{{}, "failure": {}}})", start, json_string(measurement.failure));
  }
  std::vector<std::string> digests(measurement.digests.size());
  std::ranges::transform(measurement.digests, digests.begin(), digest_json);
  return fmt::format(R"({{{}, "has_parameters": {}, "typical_seconds": {:.6g}, )"
                     R"("seconds": [{:.6g}], "digests": [{}]}})",
                     start, measurement.has_parameters, measurement.typical_seconds(),
                     fmt::join(measurement.seconds, ", "), fmt::join(digests, ", "));
}

/// The first line of a text, made safe for a table.
std::string markdown_cell(std::string_view text) {
  std::string cell;
  for (const char byte : text.substr(0, text.find('\n'))) {
    if (std::string_view("|\\<[`*").find(byte) != std::string_view::npos) {
      cell += '\\';
    }
    cell += byte;
  }
  return cell;
}

/// The rows of the answers that were read, or their range.
std::string rows_cell(const std::vector<Digest>& digests) {
  if (digests.empty()) {
    return "";
  }
  const auto [fewest, most] = std::ranges::minmax(digests, {}, &Digest::rows);
  return notation::count_text(fewest.rows) +
         (fewest.rows == most.rows ? "" : " to " + notation::count_text(most.rows));
}

std::string measurement_row(const Measurement& measurement) {
  const std::string name = markdown_cell(measurement.name);
  if (measurement.outcome != Outcome::answered) {
    return fmt::format("| {} | | | {} | | |\n", name, markdown_cell(measurement.failure));
  }
  const auto [fastest, slowest] = std::ranges::minmax(measurement.seconds);
  return fmt::format("| {} | {} | {} | {:.3f} | {:.3f} | {:.3f} |\n", name,
                     notation::count_text(measurement.seconds.size()),
                     rows_cell(measurement.digests), 1000 * measurement.typical_seconds(),
                     1000 * fastest, 1000 * slowest);
}

}  // namespace

std::string Report::to_json() const {
  std::vector<std::string> queries(measurements.requests.size());
  std::ranges::transform(measurements.requests, queries.begin(), measurement_json);
  return fmt::format(R"({{"target": {}, "clients": {}, "time_limit_seconds": {}, )"
                     R"("mixes": {}, "seconds": {}, )"
                     "\"queries\": [\n  {}]}}\n",
                     json_string(target), schedule.clients,
                     std::chrono::duration<double>(schedule.time_limit).count(), measurements.mixes,
                     measurements.seconds, fmt::join(queries, ",\n  "));
}

std::string Report::to_markdown() const {
  std::string table =
      "| Query | Runs | Rows | Typical (ms) | Fastest (ms) | Slowest (ms) |\n"
      "| --- | ---: | ---: | ---: | ---: | ---: |\n";
  std::vector<double> times;
  for (const Measurement& measurement : measurements.requests) {
    table += measurement_row(measurement);
    if (measurement.outcome == Outcome::answered) {
      times.push_back(measurement.typical_seconds());
    }
  }
  if (!times.empty()) {
    table += fmt::format("| Geometric mean of {} | | | {:.3f} | | |\n", times.size(),
                         1000 * geometric_mean(times));
  }
  if (measurements.are_all_answered()) {
    table += fmt::format("\nMixes a second, with {}: {:.2f}\n",
                         notation::count_text(schedule.clients, "client"),
                         static_cast<double>(measurements.mixes) / measurements.seconds);
  }
  return table;
}

}  // namespace quadrille::perf
