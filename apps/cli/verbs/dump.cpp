#include <ostream>

#include <fmt/core.h>

#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

struct DumpVerb {
  std::string store;
  std::optional<std::string> mapping;
  Contexts contexts;
  std::string format = "nq";
  Writing writing;
  std::optional<std::string> graph;
  bool inferred = false;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void DumpVerb::declare(Syntax& syntax) {
  syntax.summary = "Write a store's statements to standard output";
  add_read_store(syntax, store);
  add_mapping(syntax, mapping);
  add_contexts(syntax, contexts);
  add_output_format(syntax, format);
  add_writing(syntax, writing);
  syntax.add("--graph", &graph, "Writes only this graph: an IRI, or the word default").takes("IRI");
  syntax.add("--inferred", &inferred, "Writes the inferred statements too");
  syntax.examples = {"quadrille dump shop.db | gzip > shop.nq.gz",
                     "quadrille dump shop.db --graph urn:shop:offers --format ttl"};
}

QuadPattern dumped_statements(const Snapshot& snapshot, const std::optional<std::string>& typed) {
  if (!typed) {
    return {};
  }
  if (const std::optional<Term> graph = stored_graph_argument(typed, snapshot)) {
    return {.graph = *graph};
  }
  return {.graph = DefaultGraph{}};
}

ExitStatus DumpVerb::run(const StoreOptions& resources) const {
  const RdfFormat syntax = output_format_argument(format);
  const WriteOptions options = write_options_of(writing, syntax);
  const Snapshot whole =
      open_for_reading(store, mapping, resources, {.contexts = contexts_of(contexts)}).snapshot();
  const Snapshot snapshot = inferred ? whole : whole.asserted();

  const QuadPattern pattern = dumped_statements(snapshot, graph);
  if (!graph && !has_named_graphs(syntax) && !snapshot.graphs().empty() &&
      snapshot.count() != snapshot.count({.graph = DefaultGraph{}})) {
    throw RequestError(
        fmt::format("the store has named graphs, which the format {} cannot hold; use --format nq "
                    "or trig, or choose one graph with --graph IRI or --graph default",
                    format));
  }

  const StandardOutput output;
  snapshot.find(pattern).write(output.stream(), syntax, options);
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb dump_verb() {
  return verb_of<DumpVerb>("dump");
}

}  // namespace quadrille::cli
