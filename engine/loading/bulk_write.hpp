#pragma once

#include <functional>
#include <map>

#include "dictionary/encoded_chunk.hpp"
#include "engine/state/turn.hpp"
#include "quadrille/info.hpp"
#include "storage/quads/quad_indexes.hpp"

namespace quadrille::engine {

struct LoadedStatements {
  storage::QuadSorter quads;
  std::uint64_t count = 0;  ///< Duplicates included.
  /// Where the statements that name no graph go.
  Id default_graph = default_graph_id;
  /// Graphs that are to exist even if they have no statements.
  std::map<Id, bool> graphs;

  /// Takes a chunk through its second step.
  void add(dictionary::EncodedChunk& chunk);
};

using StatementSupply = std::function<void(dictionary::TermWriter&, LoadedStatements&)>;

/// What a load and a rebuild share: it gives a draft its layout, removes what is replaced, sorts
/// the supplied statements, discovers tables in them, writes them, and checks the constraints. Of
/// the options it reads only those about these steps. With `is_verbatim`, the constraints may
/// refuse the statements but not add to them.
LoadReport write_in_bulk(storage::Draft& draft, const LoadOptions& options, bool is_verbatim,
                         const storage::Workspace& workspace, const StatementSupply& supply);

/// Takes the turn to write, runs a job on the store's threads, and commits what it wrote.
void commit_in_bulk(std::shared_ptr<Engine> engine, const std::stop_token& stop,
                    const std::function<void(WriteTurn&, const storage::Workspace&)>& job);

}  // namespace quadrille::engine
