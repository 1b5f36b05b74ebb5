#include "engine/loader.hpp"

#include "engine/load_pipeline.hpp"
#include "engine/write_session.hpp"
#include "exec/stop_signal.hpp"
#include "proptables/discovery.hpp"
#include "proptables/write_statements.hpp"

namespace quadrille::engine {
namespace {

LoadReport write_documents(WriteTurn& turn, std::span<const Input> inputs,
                           const LoadOptions& options, const storage::Workspace& workspace) {
  storage::Draft& draft = turn.draft();
  const std::uint64_t before = proptables::count_statements(draft.state()->root());
  LoadedStatements loaded{.quads = storage::QuadSorter(workspace.share(2))};
  const auto announce = [&](LoadProgress::Phase phase) {
    if (options.on_progress) {
      options.on_progress({phase, loaded.count});
    }
  };
  {
    dictionary::TermWriter terms(draft, workspace.share(2));
    if (options.graph) {
      loaded.default_graph = intern_graph_name(*options.graph, terms);
      loaded.graphs[loaded.default_graph] = true;
    }
    read_documents(inputs, options, workspace, terms, loaded);
    announce(LoadProgress::Phase::indexing);
    storage::run_both(
        loaded.count, [&] { loaded.quads.sort(); }, [&] { terms.finish(); });
  }
  storage::edit_named_graphs(draft, loaded.graphs);
  if (options.layout == Layout::automatic) {
    proptables::discover_tables(draft, loaded.quads, options.minimum_table_rows,
                                workspace.share(2));
  }
  // Sorted, the statements hold on to only half of their share.
  proptables::write_statements(draft, {}, loaded.quads, workspace);
  announce(LoadProgress::Phase::committing);
  return {loaded.count, proptables::count_statements(draft.state()->root()) - before};
}

}  // namespace

LoadReport load_documents(std::shared_ptr<Engine> engine, std::span<const Input> inputs,
                          const LoadOptions& options) {
  const exec::StopSignal stop(options.stop, std::nullopt);
  const std::function<void()> poll = [&] { stop.poll(); };
  WriteTurn turn(std::move(engine), poll);
  storage::Workspace workspace = turn.workspace();
  workspace.poll = poll;
  LoadReport report;
  turn.resources().threads.run([&] { report = write_documents(turn, inputs, options, workspace); });
  poll();
  turn.commit();
  return report;
}

}  // namespace quadrille::engine
