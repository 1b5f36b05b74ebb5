#include "perf/harness/report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "apps/notation/json.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::perf {
namespace {

using notation::json_string;

std::string measurement_json(const Measurement& measurement) {
  const std::string name = json_string(measurement.name);
  if (measurement.outcome != Outcome::answered) {
    return fmt::format(R"({{"name": {}, "outcome": "{}", "failure": {}}})", name,
                       measurement.outcome == Outcome::timed_out ? "timed_out" : "failed",
                       json_string(measurement.failure));
  }
  return fmt::format(R"({{"name": {}, "outcome": "answered", "rows": {}, "bytes": {}, )"
                     R"("median_seconds": {}, "seconds": [{}]}})",
                     name, measurement.rows, measurement.bytes, median(measurement.seconds),
                     fmt::join(measurement.seconds, ", "));
}

/// The first line of a text, made safe for a table.
std::string markdown_cell(std::string_view text) {
  std::string cell;
  for (const char byte : text.substr(0, text.find('\n'))) {
    if (byte == '|') {
      cell += '\\';
    }
    cell += byte;
  }
  return cell;
}

std::string measurement_row(const Measurement& measurement) {
  const std::string name = markdown_cell(measurement.name);
  if (measurement.outcome != Outcome::answered) {
    return fmt::format("| {} | | {} | | |\n", name, markdown_cell(measurement.failure));
  }
  const auto [fastest, slowest] = std::ranges::minmax(measurement.seconds);
  return fmt::format("| {} | {} | {:.2f} | {:.2f} | {:.2f} |\n", name,
                     notation::count_text(measurement.rows), 1000 * median(measurement.seconds),
                     1000 * fastest, 1000 * slowest);
}

}  // namespace

std::string Report::to_json() const {
  std::vector<std::string> queries(measurements.size());
  std::ranges::transform(measurements, queries.begin(), measurement_json);
  return fmt::format(R"({{"target": {}, "warm_ups": {}, "repeats": {}, "time_limit_seconds": {}, )"
                     "\"queries\": [\n  {}]}}\n",
                     json_string(target), schedule.warm_ups, schedule.repeats,
                     std::chrono::duration<double>(schedule.time_limit).count(),
                     fmt::join(queries, ",\n  "));
}

std::string Report::to_markdown() const {
  std::string table =
      "| Query | Rows | Median (ms) | Fastest (ms) | Slowest (ms) |\n"
      "| --- | ---: | ---: | ---: | ---: |\n";
  std::vector<double> medians;
  for (const Measurement& measurement : measurements) {
    table += measurement_row(measurement);
    if (measurement.outcome == Outcome::answered) {
      medians.push_back(median(measurement.seconds));
    }
  }
  if (!medians.empty()) {
    table += fmt::format("| Geometric mean of {} | | {:.2f} | | |\n", medians.size(),
                         1000 * geometric_mean(medians));
  }
  return table;
}

}  // namespace quadrille::perf
