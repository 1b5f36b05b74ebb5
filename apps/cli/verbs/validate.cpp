#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/request.hpp"
#include "apps/cli/reports/omissions.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/error.hpp"
#include "quadrille/query.hpp"

namespace quadrille::cli {
namespace {

struct ValidateVerb {
  std::vector<std::string> files;
  Reading reading;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void ValidateVerb::declare(Syntax& syntax) {
  syntax.summary = "Check the syntax of RDF files, queries and updates";
  syntax.add("FILE", &files, "RDF files or folders, queries (.rq), updates (.ru), or - for RDF")
      .required();
  add_reading(syntax, reading).also_called("--format");
  syntax.examples = {"quadrille validate catalogue.ttl queries/*.rq"};
}

/// Parses a file and says what it holds.
std::string describe_valid_file(const std::string& file, const ReadOptions& options) {
  if (is_query_file(file) || is_update_file(file)) {
    const RequestText request = read_request({.file = file, .base = options.base});
    if (is_query_file(file)) {
      const Query query(request.text, request.options);
      return file + ": a valid query";
    }
    const Update update(request.text, request.options);
    return file + ": a valid update";
  }
  const Input input = input_argument(file);
  const ReadReport report = read_rdf(input, options, [](const Quad& /*quad*/) {});
  report_omissions(report.omissions);
  return fmt::format("{}: valid, {}", input.name,
                     notation::count_text(report.statements, "statement"));
}

/// Each document of a folder gets its own verdict.
std::vector<std::string> documents_of(const std::string& argument) {
  std::error_code unreadable;
  if (argument == standard_input_argument || !std::filesystem::is_directory(argument, unreadable)) {
    return {argument};
  }
  const FolderListing listing = list_folder(argument);
  report_omissions({.passed_over = listing.passed_over});
  // Reading a folder without documents gives the error for that.
  return listing.documents.empty()
             ? std::vector{argument}
             : std::vector<std::string>(listing.documents.begin(), listing.documents.end());
}

ExitStatus ValidateVerb::run(const StoreOptions& /*resources*/) const {
  require_standard_input_once(files);
  const ReadOptions options = read_options_of(reading);
  ExitStatus worst = ExitStatus::done;
  for (const std::string& argument : files) {
    for (const std::string& file : documents_of(argument)) {
      try {
        std::cerr << describe_valid_file(file, options) + '\n';
      } catch (const Error& failure) {
        worst = std::max(worst, report_failure(failure));
      }
    }
  }
  return worst;
}

}  // namespace

Verb validate_verb() {
  return verb_of<ValidateVerb>("validate");
}

}  // namespace quadrille::cli
