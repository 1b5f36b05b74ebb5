#pragma once

// How the verb query writes what it finds.

#include <optional>
#include <ostream>
#include <string>

#include "apps/cli/arguments/writing.hpp"
#include "quadrille/store.hpp"

namespace quadrille::cli {

/// The format that --format names, or the default. Throws UsageError if it does not suit the form.
OutputFormat answer_format(QueryForm form, const std::optional<std::string>& name);

/// The source is a Snapshot or an Endpoint.
void write_answer(std::ostream& out, const auto& source, const Query& query,
                  const QueryOptions& options, OutputFormat format,
                  const WriteOptions& write_options) {
  if (query.form() == QueryForm::select) {
    source.select(query, options).write(out, std::get<ResultFormat>(format), write_options);
  } else if (query.form() == QueryForm::ask) {
    write_boolean(out, source.ask(query, options), std::get<ResultFormat>(format));
  } else {
    source.construct(query, options).write(out, std::get<RdfFormat>(format), write_options);
  }
}

void write_plan(std::ostream& out, const PlanNode& plan);

/// Throws RequestError if the format would lose the names of its graphs.
void write_subgraph(std::ostream& out, const Snapshot& snapshot, const Query& query,
                    const QueryOptions& options, RdfFormat format,
                    const WriteOptions& write_options);

}  // namespace quadrille::cli
