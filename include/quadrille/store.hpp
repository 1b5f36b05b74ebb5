#pragma once

#include <filesystem>
#include <initializer_list>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/backup.hpp"
#include "quadrille/input.hpp"
#include "quadrille/snapshot.hpp"
#include "quadrille/transaction.hpp"

namespace quadrille {

namespace engine {
class Engine;
struct Internals;
}  // namespace engine

/// A handle to an open store, cheap to copy and safe to share between threads. The store closes
/// when the last handle, snapshot, transaction and result is gone.
class Store {
 public:
  /// Throws StoreInUseError if another writer has the store, and IoError if the path holds
  /// anything but a store of a known format, in which case nothing is written to it.
  static Store open(const std::filesystem::path& directory, const StoreOptions& options = {});
  /// An empty store that lives in memory until it closes.
  static Store in_memory(const StoreOptions& options = {});
  /// A store that starts as a snapshot of another, without copying it, and keeps its changes in
  /// memory. It cannot be optimized, checked or backed up. Throws RequestError for a Snapshot::of()
  /// a source that is no store's.
  static Store branch(const Snapshot& snapshot);
  /// Whether the directory is marked as a store, even a damaged one.
  static bool exists(const std::filesystem::path& directory);

  /// Adds the documents in parallel, within the memory budget, as one durable commit. If it
  /// throws (SyntaxError for bad input), the store is unchanged. It waits as begin() does.
  LoadReport load(std::span<const Input> inputs, const LoadOptions& options = {});
  LoadReport load(const Input& input, const LoadOptions& options = {});
  LoadReport load(const std::filesystem::path& file, const LoadOptions& options = {});
  LoadReport load(std::initializer_list<std::filesystem::path> files,
                  const LoadOptions& options = {});

  /// Starts a transaction, waiting for the one in progress to end. Throws WriteRefusedError if the
  /// store is read-only, or if this thread began the one in progress and so would wait for ever.
  [[nodiscard]] Transaction begin();
  /// Runs a SPARQL Update request as one transaction. Throws as Transaction::update and commit do.
  Feedback update(std::string_view update, const QueryOptions& options = {});
  Feedback update(const Update& update, const QueryOptions& options = {});

  /// Rebuilds the store in a layout, as one commit that changes no statement, and without the terms
  /// that nothing uses. Once no older snapshot is open, their text is in none of its files. It
  /// needs room for a second copy. Throws ConstraintError if the data does not fit a strict table.
  void optimize(const OptimizeOptions& options = {});

  /// The last committed state.
  [[nodiscard]] Snapshot snapshot() const;

  /// Each of these reads a new snapshot; `query` is text or a Query. See Snapshot.
  [[nodiscard]] Solutions select(const auto& query, const QueryOptions& options = {}) const {
    return snapshot().select(query, options);
  }
  [[nodiscard]] bool ask(const auto& query, const QueryOptions& options = {}) const {
    return snapshot().ask(query, options);
  }
  [[nodiscard]] Quads construct(const auto& query, const QueryOptions& options = {}) const {
    return snapshot().construct(query, options);
  }
  [[nodiscard]] Quads find(const QuadPattern& pattern = {}) const {
    return snapshot().find(pattern);
  }

  /// The sizes of the last commit.
  [[nodiscard]] StoreInfo info() const;

  /// Adds the last commit to a folder of Backups, which is made if it is missing or empty, while
  /// writes go on. It copies only the files that the folder lacks. Throws IoError, CancelledError,
  /// and CorruptionError rather than back up damage.
  BackupInfo backup(const std::filesystem::path& backups, const std::stop_token& stop = {}) const;

  /// Reads the whole store, and says what is wrong with it: nothing, if it is sound. It checks
  /// checksums, and that dictionary, tables, indexes and statistics agree.
  [[nodiscard]] std::vector<std::string> check(const std::stop_token& stop = {}) const;

 private:
  friend struct engine::Internals;

  explicit Store(std::shared_ptr<engine::Engine> engine) : engine_(std::move(engine)) {}

  std::shared_ptr<engine::Engine> engine_;
};

/// The library's version, such as "1.2.3".
std::string_view version();

}  // namespace quadrille
