#include <algorithm>
#include <ostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

QuadPattern dumped_statements(const std::optional<std::string>& graph) {
  if (!graph) {
    return {};
  }
  if (*graph == "default") {
    return {.graph = DefaultGraph{}};
  }
  return {.graph = Term::iri(iri_argument("--graph", *graph))};
}

void require_graph(const Snapshot& snapshot, const Term& graph) {
  // Listing the graphs is needed only to tell an empty one from a missing one.
  if (snapshot.count({.graph = graph}) == 0 && std::ranges::count(snapshot.graphs(), graph) == 0) {
    throw RequestError(fmt::format("the store has no graph {}", graph.to_string()));
  }
}

}  // namespace

ExitStatus DumpVerb::run(const Resources& resources) const {
  const RdfFormat syntax = output_format_argument(format);
  const WriteOptions options = write_options_of(writing, syntax);
  const QuadPattern pattern = dumped_statements(graph);
  const Snapshot whole = open_for_reading(store, mapping, store_options(resources),
                                          {.contexts = contexts_of(contexts)})
                             .snapshot();
  const Snapshot snapshot = inferred ? whole : whole.asserted();

  if (const Term* name = std::get_if<Term>(&pattern.graph)) {
    require_graph(snapshot, *name);
  }
  if (!graph && !has_named_graphs(syntax) && !snapshot.graphs().empty() &&
      snapshot.count() != snapshot.count({.graph = DefaultGraph{}})) {
    throw RequestError(
        fmt::format("the store has named graphs, which the format {} cannot hold; use --format nq "
                    "or trig, or choose one graph with --graph IRI or --graph default",
                    format));
  }

  StandardOutput output;
  snapshot.find(pattern).write(output.stream(), syntax, options);
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
