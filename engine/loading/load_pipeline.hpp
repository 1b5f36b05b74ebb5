#pragma once

#include <span>

#include "engine/loading/bulk_write.hpp"
#include "quadrille/input.hpp"

namespace quadrille::engine {

/// What documents give besides their statements.
struct DocumentNotes {
  Prefixes prefixes;
  Omissions omissions;
};

ReadOptions read_options_of(const LoadOptions& options);
/// Throws the error of LoadOptions::triples_only.
[[noreturn]] void refuse_graph_in_document(const Term& name);

/// Reads documents on all threads. Chunks are cut in turn, parsed and hashed in parallel, given
/// their ids in turn, and their new text is compressed in parallel. Of several errors, it throws
/// the first in the input.
DocumentNotes read_documents(std::span<const Input> inputs, const LoadOptions& options,
                             const storage::Workspace& workspace, dictionary::TermWriter& terms,
                             LoadedStatements& loaded);

}  // namespace quadrille::engine
