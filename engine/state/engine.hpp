#pragma once

#include <condition_variable>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "engine/state/external_store.hpp"
#include "engine/state/view.hpp"
#include "quadrille/store.hpp"

namespace quadrille::engine {

/// An open store: its last commit, and whose turn it is to write.
class Engine {
 public:
  /// Without a directory, the store is in memory. See DatabaseOptions for the file system.
  Engine(std::optional<std::filesystem::path> directory, const StoreOptions& options,
         std::shared_ptr<rocksdb::FileSystem> file_system = nullptr);
  /// As Store::branch().
  explicit Engine(const std::shared_ptr<const View>& trunk);

  /// For extensions.
  static const std::shared_ptr<Engine>& of(const Store& store) {
    return Internals::engine_of(store);
  }

  [[nodiscard]] std::shared_ptr<const View> view() const;
  /// Null unless that has the statements.
  [[nodiscard]] ExternalStore* external() const { return external_.get(); }
  /// Throws RequestError for a branch or an external store, which have no files of their own.
  void require_files(std::string_view action) const;

 private:
  friend class Turn;
  friend class WriteTurn;
  friend Store open_external(std::shared_ptr<ExternalStore> external, const Prefixes& prefixes,
                             const StoreOptions& options);

  bool is_branch_ = false;
  bool is_read_only_ = false;
  std::shared_ptr<ExternalStore> external_;
  mutable std::mutex mutex_;
  std::shared_ptr<const View> view_;
  std::optional<std::thread::id> writer_;
  std::condition_variable turn_ended_;
};

/// Throws RequestError for options that no store can have.
std::shared_ptr<Resources> make_resources(const StoreOptions& options);

}  // namespace quadrille::engine
