#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/feedback_report.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/omissions.hpp"
#include "apps/cli/progress_line.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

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
  const FeedbackReport findings(feedback);
  const ReadOptions read_options = read_options_of(reading);
  LoadOptions options{.format = read_options.format,
                      .base = read_options.base,
                      .lenient = read_options.lenient,
                      .decode_triple_terms = read_options.decode_triple_terms,
                      .contexts = read_options.contexts,
                      .layout = layout_argument(layout),
                      .on_mismatch = findings.on_mismatch()};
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
  write_to_store(store, mapping, store_options(resources), [&](Store& target) {
    ProgressLine progress;
    options.on_progress = progress.listener();
    report = findings.watch([&] { return target.load(inputs, options); });
  });
  report_omissions(report.omissions);
  findings.show(report.feedback);
  std::cerr << load_summary(report, std::chrono::steady_clock::now() - start);
  return ExitStatus::done;
}

}  // namespace quadrille::cli
