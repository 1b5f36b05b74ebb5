#include "engine/loading/bulk_write.hpp"

#include "exec/context/stop_signal.hpp"
#include "parser/r3m/schema_rules.hpp"
#include "proptables/constraints.hpp"
#include "proptables/discovery.hpp"
#include "proptables/relayout.hpp"
#include "proptables/write_statements.hpp"
#include "storage/quads/layer.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::engine {
namespace {

void write_with_discovery(storage::Draft& draft, const storage::QuadSorter& quads,
                          std::uint64_t minimum_rows, const storage::Workspace& workspace) {
  const bool was_empty = storage::count_asserted(draft.state()->root()) == 0;
  const bool has_new_tables = proptables::discover_tables(
      draft, [&](const auto& visit) { quads.for_each_block(visit); }, minimum_rows,
      workspace.share(2));
  // Sorted, the statements hold on to only half of their share.
  proptables::write_statements(draft, {}, quads, workspace);
  if (was_empty) {
    proptables::note_examined(draft);
    return;
  }
  if (has_new_tables) {
    proptables::rehome_subjects(draft, {}, workspace);
  }
  const std::shared_ptr<const storage::State> state = draft.state();
  if (proptables::wants_tending(*state, proptables::TableLayout::of(*state))) {
    proptables::tend_layout(draft, minimum_rows, workspace);
  }
}

void add_subjects_of(const storage::QuadSorter& quads, proptables::SubjectSorter& subjects) {
  storage::IdRow<2> last{};
  quads.for_each_block([&](std::span<const IdQuad> block) {
    for (const IdQuad& quad : block) {
      if (const storage::IdRow<2> subject{quad[0], quad[1]};
          std::exchange(last, subject) != subject) {
        subjects.add(subject);
      }
    }
  });
}

/// The graph whose statements a load replaces, no_id standing for all. Nothing if there are none.
std::optional<Id> replaced_graph(const LoadOptions& options, const storage::State& state) {
  if (options.replace != Replace::graph) {
    return options.replace == Replace::everything ? std::optional(no_id) : std::nullopt;
  }
  if (!options.graph) {
    return default_graph_id;
  }
  const Id graph = dictionary::TermReader(state).find(rdf::view_of(*options.graph));
  return graph != no_id ? std::optional(graph) : std::nullopt;
}

}  // namespace

void LoadedStatements::add(dictionary::EncodedChunk& chunk) {
  chunk.intern();
  for (IdQuad quad : chunk.quads()) {
    if (quad[graph_position] == default_graph_id) {
      quad[graph_position] = default_graph;
    }
    quads.add(quad);
  }
  for (const Id graph : chunk.graphs()) {
    graphs[graph] = true;
  }
  count += chunk.quads().size();
}

LoadReport write_in_bulk(storage::Draft& draft, const LoadOptions& options, bool is_verbatim,
                         const storage::Workspace& workspace, const StatementSupply& supply) {
  if (const auto* schema = std::get_if<Schema>(&options.layout)) {
    r3m::require_valid(*schema);
  }
  const bool has_new_layout =
      proptables::choose_layout(draft, options.layout, options.minimum_table_rows, workspace);
  const std::shared_ptr<const storage::State> before = draft.state();
  const std::optional<Id> replaced = replaced_graph(options, *before);
  if (replaced) {
    proptables::remove_statements_of(draft, *replaced, workspace);
  }
  if (options.replace == Replace::everything) {
    storage::drop_table(draft, storage::named_graphs_shape.number);
  }
  const std::uint64_t kept = storage::count_asserted(draft.state()->root());
  LoadedStatements loaded{.quads = storage::QuadSorter(workspace.share(2))};
  const auto announce = [&](LoadProgress::Phase phase) {
    if (options.on_progress) {
      options.on_progress({phase, loaded.count});
    }
  };
  {
    dictionary::TermWriter terms(draft, workspace.share(2));
    supply(terms, loaded);
    announce(LoadProgress::Phase::indexing);
    storage::run_both(
        loaded.count, [&] { loaded.quads.sort(); }, [&] { terms.finish(); });
  }
  storage::edit_named_graphs(draft, loaded.graphs);
  write_with_discovery(draft, loaded.quads, options.minimum_table_rows, workspace);

  LoadReport report{.statements = loaded.count};
  if (proptables::TableLayout::of(*before).has_constraints()) {
    proptables::SubjectSorter subjects(workspace.share(2));
    add_subjects_of(loaded.quads, subjects);
    if (has_new_layout || replaced) {
      proptables::add_all_subjects(*before, has_new_layout ? no_id : *replaced, workspace,
                                   subjects);
    }
    report.feedback = proptables::enforce_constraints(draft, is_verbatim ? *draft.state() : *before,
                                                      subjects, options.on_mismatch, workspace);
  }
  report.added = storage::count_asserted(draft.state()->root()) - kept;
  report.created_graph =
      options.graph &&
      storage::Cursor(*before, storage::named_graphs_shape).find({loaded.default_graph}).empty();
  announce(LoadProgress::Phase::committing);
  return report;
}

void commit_in_bulk(std::shared_ptr<Engine> engine, const std::stop_token& stop,
                    const std::function<void(WriteTurn&, const storage::Workspace&)>& job) {
  const exec::StopSignal signal(stop, std::nullopt);
  const std::function<void()> poll = [&] { signal.poll(); };
  WriteTurn turn(std::move(engine), poll);
  storage::Workspace workspace = turn.workspace();
  workspace.poll = poll;
  turn.resources().threads.run([&] { job(turn, workspace); });
  poll();
  turn.commit(signal);
}

}  // namespace quadrille::engine
