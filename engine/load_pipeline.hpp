#pragma once

#include <span>

#include "engine/bulk_write.hpp"
#include "quadrille/input.hpp"

namespace quadrille::engine {

/// What documents give besides their statements.
struct DocumentNotes {
  Prefixes prefixes;
  Omissions omissions;
};

/// Reads documents on all threads. Chunks are cut in turn, parsed and hashed in parallel, given
/// their ids in turn, and their new text is compressed in parallel. Of several errors, it throws
/// the first in the input.
DocumentNotes read_documents(std::span<const Input> inputs, const LoadOptions& options,
                             const storage::Workspace& workspace, dictionary::TermWriter& terms,
                             LoadedStatements& loaded);

}  // namespace quadrille::engine
