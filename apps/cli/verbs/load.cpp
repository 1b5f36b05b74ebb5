#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/feedback.hpp"
#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/reports/omissions.hpp"
#include "apps/cli/reports/progress_line.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

struct LoadVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> files;
  Reading reading;
  std::optional<std::string> graph;
  std::optional<std::string> layout;
  FeedbackRequest feedback;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void LoadVerb::declare(Syntax& syntax) {
  syntax.summary = "Add RDF files to a store, all of them or none";
  add_written_store(syntax, store);
  syntax.add("FILE", &files, "RDF files (also .gz, .bz2, .zst), folders, or -").required();
  add_reading(syntax, reading).also_called("--format");
  add_tolerance(syntax, reading);
  syntax.add("--graph", &graph, "Receives the statements that name no graph").takes("IRI");
  add_layout(syntax, layout);
  add_mapping(syntax, mapping);
  add_feedback(syntax, feedback);
  syntax.examples = {
      "quadrille load shop.db catalogue.ttl offers.nt.gz",
      "xzcat dump.nt.xz | quadrille load shop.db - --graph urn:shop:dump --memory 2G"};
}

std::string load_summary(const LoadReport& report, std::chrono::duration<double> elapsed) {
  const double rate = static_cast<double>(report.statements) / elapsed.count();
  return fmt::format("Loaded {} ({} new) in {}, {} a second\n",
                     notation::count_text(report.statements, "statement"),
                     notation::count_text(report.added), notation::duration_text(elapsed),
                     notation::count_text(static_cast<std::uint64_t>(rate)));
}

ExitStatus LoadVerb::run(const StoreOptions& resources) const {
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
  options.graph = new_graph_argument(graph);
  if (!mapping && !names_database(store)) {
    require_store_path(store);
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
  Prefixes prefixes;
  write_to_store(store, mapping, resources, [&](Store& target) {
    ProgressLine progress;
    options.on_progress = progress.listener();
    report = findings.watch([&] { return target.load(inputs, options); });
    prefixes = graph && !mapping ? target.snapshot().prefixes() : Prefixes();
  });
  if (graph && options.graph && name_argument("--graph", *graph, prefixes) != options.graph) {
    std::cerr << fmt::format("quadrille: the graph is {}, as load expands no prefix in --graph\n",
                             options.graph->to_string());
  }
  report_omissions(report.omissions);
  findings.show(report.feedback);
  std::cerr << load_summary(report, std::chrono::steady_clock::now() - start);
  return ExitStatus::done;
}

}  // namespace

Verb load_verb() {
  return verb_of<LoadVerb>("load");
}

}  // namespace quadrille::cli
