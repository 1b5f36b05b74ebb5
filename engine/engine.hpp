#pragma once

#include <condition_variable>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "engine/view.hpp"
#include "quadrille/options.hpp"
#include "storage/draft.hpp"
#include "storage/row_sorter.hpp"

namespace quadrille::engine {

/// An open store: its last commit, and whose turn it is to write.
class Engine {
 public:
  /// Without a directory, the store is in memory. See DatabaseOptions for the file system.
  Engine(std::optional<std::filesystem::path> directory, const StoreOptions& options,
         std::shared_ptr<rocksdb::FileSystem> file_system = nullptr);

  [[nodiscard]] std::shared_ptr<const View> view() const;

 private:
  friend class WriteTurn;

  mutable std::mutex mutex_;
  std::shared_ptr<const View> view_;
  std::optional<std::thread::id> writer_;
  std::condition_variable turn_ended_;
};

/// The right to write the next commit, which one holder has at a time. Unless it commits, its
/// draft is discarded.
class WriteTurn {
 public:
  /// Waits for the turn. Throws WriteRefusedError where Store::begin says, and what `poll` throws.
  WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll);
  WriteTurn(const WriteTurn&) = delete;
  WriteTurn& operator=(const WriteTurn&) = delete;
  ~WriteTurn();

  storage::Draft& draft() { return *draft_; }
  [[nodiscard]] const Resources& resources() const { return *base_->resources; }
  /// With the memory of one request.
  [[nodiscard]] storage::Workspace workspace() const;

  /// The last commit, which the turn began from.
  [[nodiscard]] const std::shared_ptr<const View>& base() const { return base_; }
  /// What has been written so far.
  std::shared_ptr<const View> view();
  /// Nothing else may be called afterwards.
  void commit();

 private:
  std::shared_ptr<Engine> engine_;
  std::shared_ptr<const View> base_;
  std::optional<storage::Draft> draft_;
};

}  // namespace quadrille::engine
