#include "apps/cli/verbs/answers.hpp"

#include <fmt/core.h>

#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {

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

void write_subgraph(std::ostream& out, const Snapshot& snapshot, const Query& query,
                    const QueryOptions& options, RdfFormat format,
                    const WriteOptions& write_options) {
  // Without the names of their graphs, the statements would give other answers.
  if (!has_named_graphs(format) && snapshot.count() != snapshot.count({.graph = DefaultGraph{}})) {
    for (const Quad& quad : snapshot.matching_subgraph(query, options)) {
      if (quad.graph) {
        throw RequestError(
            "the subgraph has named graphs, so it needs --format trig, nq or jsonld");
      }
    }
  }
  snapshot.matching_subgraph(query, options).write(out, format, write_options);
}

}  // namespace quadrille::cli
