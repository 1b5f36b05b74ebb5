#include <algorithm>
#include <filesystem>
#include <iostream>
#include <optional>
#include <stdexcept>

#include "apps/notation/quantities.hpp"
#include "perf/harness/endpoint_target.hpp"
#include "perf/harness/report.hpp"
#include "perf/output_file.hpp"
#include "perf/store_target.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"
#include "quadrille/input.hpp"

namespace quadrille::perf {
namespace {

std::vector<std::filesystem::path> query_files(const std::string& file_or_folder) {
  if (!std::filesystem::is_directory(file_or_folder)) {
    return {file_or_folder};
  }
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(file_or_folder)) {
    if (entry.path().extension() == ".rq") {
      files.push_back(entry.path());
    }
  }
  if (files.empty()) {
    throw RequestError("there is no .rq file in " + file_or_folder);
  }
  std::ranges::sort(files);
  return files;
}

std::vector<NamedQuery> read_queries(const std::vector<std::string>& files_and_folders) {
  std::vector<NamedQuery> queries;
  for (const std::string& file_or_folder : files_and_folders) {
    for (const std::filesystem::path& file : query_files(file_or_folder)) {
      queries.push_back({file.stem(), read_text(Input::file(file))});
    }
  }
  return queries;
}

bool was_answered(const Measurement& measurement) {
  return measurement.outcome == Outcome::answered;
}

std::string outcome_text(const Measurement& measurement) {
  if (!was_answered(measurement)) {
    return measurement.failure;
  }
  return notation::duration_text(std::chrono::duration<double>(median(measurement.seconds)));
}

}  // namespace

bool RunVerb::run(const StoreOptions& options) const {
  if (store.empty() == endpoint.empty()) {
    throw std::invalid_argument("give either --store or --endpoint");
  }
  const std::vector<NamedQuery> workload = read_queries(queries);
  const std::unique_ptr<Target> target =
      store.empty() ? endpoint_target(endpoint, default_graph) : store_target(store, options);
  // Opened first, so that a bad path does not waste a long run.
  std::optional<OutputFile> json;
  if (!json_output.empty()) {
    json.emplace(json_output);
  }

  Report report{.target = store.empty() ? endpoint : store, .schedule = schedule};
  for (const NamedQuery& query : workload) {
    report.measurements.push_back(measure(*target, query, schedule));
    std::cerr << query.name + ": " + outcome_text(report.measurements.back()) + "\n";
  }

  if (json) {
    json->write(report.to_json());
  }
  if (json_output != "-") {
    OutputFile("-").write(report.to_markdown());
  }
  return std::ranges::all_of(report.measurements, was_answered);
}

}  // namespace quadrille::perf
