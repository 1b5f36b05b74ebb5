#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/progress_line.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

Layout layout_argument(const std::string& layout) {
  if (layout == "auto") {
    return Layout::automatic;
  }
  if (layout == "none") {
    return Layout::none;
  }
  throw RequestError(fmt::format(
      "--layout {}: layouts declared in a file are not supported; use auto or none", layout));
}

std::string load_summary(const LoadReport& report, std::chrono::duration<double> elapsed) {
  const double rate = static_cast<double>(report.statements) / elapsed.count();
  return fmt::format("Loaded {} ({} new) in {}, {} a second\n",
                     notation::count_text(report.statements, "statement"),
                     notation::count_text(report.added), notation::duration_text(elapsed),
                     notation::count_text(static_cast<std::uint64_t>(rate)));
}

}  // namespace

ExitStatus LoadVerb::run(const Resources& resources) const {
  const auto start = std::chrono::steady_clock::now();
  LoadOptions options{.format = input_format_argument(format),
                      .base = base_argument(base),
                      .layout = layout_argument(layout)};
  if (graph) {
    options.graph = Term::iri(iri_argument("--graph", *graph));
  }
  require_standard_input_once(files);
  std::vector<Input> inputs;
  inputs.reserve(files.size());
  for (const std::string& file : files) {
    inputs.push_back(input_argument(file));
  }

  const Interruption interruption;
  options.stop = interruption.token();
  LoadReport report;
  write_to_store(store, store_options(resources), [&](Store& target) {
    ProgressLine progress;
    options.on_progress = progress.listener();
    report = target.load(inputs, options);
  });
  std::cerr << load_summary(report, std::chrono::steady_clock::now() - start);
  return ExitStatus::done;
}

}  // namespace quadrille::cli
