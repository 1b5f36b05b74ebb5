#include "engine/loading/rebuild.hpp"

#include "engine/loading/bulk_write.hpp"
#include "proptables/declaration.hpp"
#include "proptables/naming.hpp"
#include "proptables/quad_scan.hpp"
#include "proptables/relayout.hpp"
#include "proptables/write_statements.hpp"
#include "storage/quads/layer.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::engine {
namespace {

void drop_everything(storage::Draft& draft, const storage::State& state) {
  dictionary::drop_terms(draft);
  for (const auto& [number, table] : state.root().tables) {
    storage::drop_table(draft, number);
  }
  proptables::TableLayout().store_in(draft);
}

/// Gives the emptied draft the old declaration, and returns the choice that completes its policy.
LayoutChoice repeat_layout(storage::Draft& draft, const View& old,
                           const storage::Workspace& workspace) {
  using Mode = proptables::LayoutPolicy::Mode;
  dictionary::TermReader terms(*old.state);
  Schema declared = proptables::declared_schema_of(old.layout, terms);
  if (old.layout.policy.mode == Mode::declared) {
    return declared;
  }
  if (declared != Schema()) {
    proptables::choose_layout(draft, std::move(declared), default_minimum_table_rows, workspace);
  }
  return old.layout.policy.mode == Mode::none ? Layout::none : Layout::automatic;
}

void copy_statements(const View& old, const OptimizeOptions& options,
                     const storage::Workspace& workspace, dictionary::TermWriter& writer,
                     LoadedStatements& loaded) {
  constexpr std::size_t chunk_statements = 2048;
  constexpr std::size_t chunk_bytes = 512 << 10;
  const auto total = static_cast<double>(storage::count_asserted(old.state->root()));
  dictionary::TermReader terms(*old.state);
  dictionary::EncodedChunk chunk(writer);
  std::size_t bytes = 0;
  const auto end_chunk = [&] {
    workspace.poll();
    chunk.find_stored();
    loaded.add(chunk);
    writer.streams().write(writer.streams().take_filled());
    chunk.clear();
    bytes = 0;
    if (options.on_progress) {
      options.on_progress({LoadProgress::Phase::reading, loaded.count,
                           static_cast<double>(loaded.count) / std::max(total, 1.0)});
    }
  };
  proptables::QuadScan statements(*old.state, old.layout, {});
  while (const std::optional<IdQuad> ids = statements.next()) {
    dictionary::with_views(*ids, terms, [&](const rdf::QuadView& quad) {
      chunk.add(quad);
      bytes += quad.object.value.size();
    });
    if (chunk.quads().size() >= chunk_statements || bytes >= chunk_bytes) {
      end_chunk();
    }
  }
  storage::Cursor graphs(*old.state, storage::named_graphs_shape);
  for (std::uint64_t row = 0; row < graphs.rows(); ++row) {
    chunk.add_graph(terms.view(graphs.at(row, 0)));
    terms.release();
  }
  end_chunk();
}

void restore_names(storage::Draft& draft, const View& old) {
  const std::shared_ptr<const storage::State> state = draft.state();
  dictionary::TermReader old_terms(*old.state);
  dictionary::TermReader terms(*state);
  proptables::TableLayout layout = proptables::TableLayout::of(*state);
  keep_names(layout, proptables::schema_of(old.layout, old_terms), terms);
  layout.store_in(draft);
}

}  // namespace

void rebuild_store(const std::shared_ptr<Engine>& engine, const OptimizeOptions& options) {
  engine->require_files("optimized");
  commit_in_bulk(engine, options.stop, [&](WriteTurn& turn, const storage::Workspace& workspace) {
    const View& old = *turn.base();
    storage::Draft& draft = turn.draft();
    drop_everything(draft, *old.state);
    turn.derived_up_to() = nullptr;
    const bool keeps_layout = std::holds_alternative<SameLayout>(options.layout);
    const LoadOptions load{
        .layout = keeps_layout ? repeat_layout(draft, old, workspace) : options.layout,
        .minimum_table_rows = options.minimum_table_rows,
        .on_progress = options.on_progress};
    constexpr bool is_verbatim = true;
    write_in_bulk(draft, load, is_verbatim, workspace, [&](auto& terms, LoadedStatements& loaded) {
      copy_statements(old, options, workspace, terms, loaded);
    });
    restore_names(draft, old);
  });
  engine->view()->state->database()->compact();
}

}  // namespace quadrille::engine
