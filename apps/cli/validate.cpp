#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/error.hpp"
#include "quadrille/query.hpp"

namespace quadrille::cli {
namespace {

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
  std::uint64_t statements = 0;
  read_rdf(input, options, [&](const Quad& /*quad*/) { ++statements; });
  return fmt::format("{}: valid, {}", input.name, notation::count_text(statements, "statement"));
}

}  // namespace

ExitStatus ValidateVerb::run(const Resources& resources) const {
  store_options(resources);  // No store is opened, but a bad value is still refused.
  require_standard_input_once(files);
  const ReadOptions options{.format = input_format_argument(format), .base = base_argument(base)};
  ExitStatus worst = ExitStatus::done;
  for (const std::string& file : files) {
    try {
      std::cerr << describe_valid_file(file, options) + '\n';
    } catch (const Error& failure) {
      worst = std::max(worst, report_failure(failure));
    }
  }
  return worst;
}

}  // namespace quadrille::cli
