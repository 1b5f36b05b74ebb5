#include <algorithm>
#include <array>
#include <chrono>
#include <ostream>
#include <variant>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

OutputFormat answer_format(QueryForm form, const std::optional<std::string>& name) {
  if (form == QueryForm::select || form == QueryForm::ask) {
    if (const auto format = result_format_named(name.value_or("table"))) {
      return *format;
    }
    throw UsageError(fmt::format(
        "'{}' is not a format for SELECT or ASK; use table, json, xml, csv or tsv", *name));
  }
  if (rdf_format_named(name.value_or("ttl"))) {
    return output_format_argument(name.value_or("ttl"));
  }
  throw UsageError(
      fmt::format("'{}' is not a format for the graph of a CONSTRUCT or DESCRIBE; use ttl, nt, nq, "
                  "trig, rdf or jsonld",
                  *name));
}

void write_plan(std::ostream& out, const PlanNode& plan) {
  const std::string text = plan.to_string();
  out << text << (text.ends_with('\n') ? "" : "\n");
}

void write_answer(std::ostream& out, const Snapshot& snapshot, const Query& query,
                  const QueryOptions& options, OutputFormat format,
                  const WriteOptions& write_options) {
  if (query.form() == QueryForm::select) {
    snapshot.select(query, options).write(out, std::get<ResultFormat>(format), write_options);
  } else if (query.form() == QueryForm::ask) {
    write_boolean(out, snapshot.ask(query, options), std::get<ResultFormat>(format));
  } else {
    snapshot.construct(query, options).write(out, std::get<RdfFormat>(format), write_options);
  }
}

}  // namespace

ExitStatus QueryVerb::run(const Resources& resources) const {
  require_standard_input_once(std::array{store, request.file.value_or(request.text.value_or(""))});
  QueryOptions options{.union_default_graph = union_default_graph};
  if (timeout_seconds) {
    options.timeout = timeout_argument(*timeout_seconds);
  }
  RequestText text = read_request(request);

  const Interruption interruption;
  options.stop = interruption.token();
  const LoadOptions load_options{
      .base = base_argument(request.base), .stop = options.stop, .contexts = contexts_of(contexts)};
  const Snapshot snapshot =
      open_for_reading(store, store_options(resources), load_options).snapshot();
  text.options.prefixes = snapshot.prefixes();
  const Query query(text.text, text.options);
  const OutputFormat chosen_format = answer_format(query.form(), format);
  const WriteOptions write_options = write_options_of(writing, chosen_format);

  StandardOutput output;
  if (analyze) {
    write_plan(output.stream(), snapshot.analyze(query, options));
  } else if (explain) {
    write_plan(output.stream(), snapshot.explain(query, options));
  } else {
    write_answer(output.stream(), snapshot, query, options, chosen_format, write_options);
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
