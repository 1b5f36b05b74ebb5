#pragma once

#include <cstdint>
#include <filesystem>

#include "quadrille/store.hpp"

// A history of numbered steps, each one commit that adds statements and may remove older ones. The
// number of the last step says exactly what a store must hold, so any partial commit shows.
namespace quadrille::testing::ledger {

/// So little memory and such small pages that a load ingests files and tables have several levels.
StoreOptions options(OpenMode mode = OpenMode::create);

/// Every fourth step is a load, and the others are transactions. The first step is 1.
constexpr bool is_load(std::uint64_t step) {
  return step % 4 == 0;
}
/// What a load reads.
Input document(std::uint64_t step);
/// Makes a transaction's changes and commits them.
void commit(Transaction transaction, std::uint64_t step);

void take_step(Store& store, std::uint64_t step);
/// Opens a store, takes the steps that it lacks up to `last`, and closes it.
void advance(const std::filesystem::path& store, std::uint64_t last);

/// The last step that a state mentions, or 0.
std::uint64_t last_step(const Snapshot& snapshot);
/// The same, but throws std::logic_error unless the state is exactly that after the step.
std::uint64_t audit(const Snapshot& snapshot);
/// Audits a store on disk, which must pass its own check too.
std::uint64_t audit(const std::filesystem::path& store, OpenMode mode = OpenMode::read_only);

}  // namespace quadrille::testing::ledger
