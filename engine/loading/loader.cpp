#include "engine/loading/loader.hpp"

#include "engine/loading/load_pipeline.hpp"
#include "engine/state/insertable.hpp"
#include "engine/state/remembered_prefixes.hpp"

namespace quadrille::engine {

LoadReport load_documents(std::shared_ptr<Engine> engine, std::span<const Input> inputs,
                          const LoadOptions& options) {
  LoadReport report;
  commit_in_bulk(std::move(engine), options.stop, [&](WriteTurn& turn, const auto& workspace) {
    DocumentNotes notes;
    const auto read = [&](dictionary::TermWriter& terms, LoadedStatements& loaded) {
      if (options.graph) {
        loaded.default_graph = intern_graph_name(*options.graph, terms);
        loaded.graphs[loaded.default_graph] = true;
      }
      notes = read_documents(inputs, options, workspace, terms, loaded);
    };
    constexpr bool is_verbatim = false;
    report = write_in_bulk(turn.draft(), options, is_verbatim, workspace, read);
    remember_prefixes(turn.draft(), notes.prefixes);
    report.omissions = std::move(notes.omissions);
  });
  return report;
}

}  // namespace quadrille::engine
