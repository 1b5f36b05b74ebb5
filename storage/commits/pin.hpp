#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace rocksdb {
class DB;
class Snapshot;
}  // namespace rocksdb

namespace quadrille::storage {

/// Keeps the pages of one moment readable, until destroyed. It must not outlive the database.
///
/// Pages never change, so it needs a RocksDB snapshot only once some are about to be removed, and
/// takes none before. A file that is ingested while any snapshot exists gets a sequence number, and
/// RocksDB would later rewrite it, and so all that was loaded, just to clear that number.
class Pin {
 public:
  explicit Pin(rocksdb::DB& db) : db_(db) {}
  Pin(const Pin&) = delete;
  Pin& operator=(const Pin&) = delete;
  ~Pin();

  /// Null while nothing has been removed since its moment. That can end during a read.
  [[nodiscard]] const rocksdb::Snapshot* snapshot() const { return snapshot_; }
  /// Takes the snapshot, unless it has one.
  const rocksdb::Snapshot* fix();

 private:
  rocksdb::DB& db_;
  std::once_flag fixing_;
  std::atomic<const rocksdb::Snapshot*> snapshot_ = nullptr;
};

/// Hands out the pin of the present moment. Safe to use from any thread.
class PresentPin {
 public:
  std::shared_ptr<Pin> get(rocksdb::DB& db);
  /// Ends the moment. It must be called before any page that the pin's holders reach is removed.
  /// Returns whether it has any holders.
  bool fix();

 private:
  std::mutex mutex_;
  std::weak_ptr<Pin> pin_;
};

}  // namespace quadrille::storage
