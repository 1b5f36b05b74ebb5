#pragma once

#include <map>
#include <span>

#include "dictionary/term_writer.hpp"
#include "quadrille/input.hpp"
#include "quadrille/options.hpp"
#include "storage/quad_indexes.hpp"

namespace quadrille::engine {

struct LoadedStatements {
  storage::QuadSorter quads;
  std::uint64_t count = 0;  ///< Duplicates included.
  /// Where the statements that name no graph go.
  Id default_graph = default_graph_id;
  /// Graphs that are to exist even if they have no statements.
  std::map<Id, bool> graphs;
};

/// Reads documents on all threads. Chunks are cut in turn, parsed and hashed in parallel, given
/// their ids in turn, and their new text is compressed in parallel. Of several errors, it throws
/// the first in the input.
void read_documents(std::span<const Input> inputs, const LoadOptions& options,
                    const storage::Workspace& workspace, dictionary::TermWriter& terms,
                    LoadedStatements& loaded);

}  // namespace quadrille::engine
