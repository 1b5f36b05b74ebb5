#pragma once

#include <condition_variable>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "engine/deriver.hpp"
#include "engine/external_store.hpp"
#include "quadrille/store.hpp"
#include "storage/draft.hpp"
#include "storage/row_sorter.hpp"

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
  static const std::shared_ptr<Engine>& of(const Store& store) { return store.engine_; }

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

/// The right to write the next commit, which one holder has at a time.
class Turn {
 public:
  /// Waits for it. Throws WriteRefusedError where Store::begin says, and what `poll` throws.
  Turn(std::shared_ptr<Engine> engine, const std::function<void()>& poll);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

  [[nodiscard]] Engine& engine() const { return *engine_; }
  /// The last commit, which the turn began from.
  [[nodiscard]] const std::shared_ptr<const View>& base() const { return base_; }

 private:
  std::shared_ptr<Engine> engine_;
  std::shared_ptr<const View> base_;
};

/// A turn with a draft of the next commit, which is discarded unless it commits.
class WriteTurn : public Turn {
 public:
  /// Also throws WriteRefusedError for an external store.
  WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll);

  storage::Draft& draft() { return *draft_; }
  [[nodiscard]] const Resources& resources() const { return *base()->resources; }
  /// With the memory of one request.
  [[nodiscard]] storage::Workspace workspace() const;

  /// What has been written so far.
  std::shared_ptr<const View> view();

  /// Brings what extensions derive up to date with that.
  void derive(const exec::StopSignal& stop);
  /// The view that derive() last ended with, which is null once its data has been dropped.
  std::shared_ptr<const View>& derived_up_to() { return derived_up_to_; }

  /// Derives, and commits. Nothing else may be called afterwards.
  void commit(const exec::StopSignal& stop);

 private:
  std::shared_ptr<const View> derived_up_to_;
  std::unique_ptr<storage::Draft> draft_;
};

}  // namespace quadrille::engine
