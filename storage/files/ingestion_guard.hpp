#pragma once

#include <memory>

namespace rocksdb {
class FileSystem;
}

namespace quadrille::storage {

/// While it lives, a file that this thread links into a store cannot be deleted by this thread.
///
/// When an ingestion fails, RocksDB 7.8 deletes the new file, even if the MANIFEST already names it
/// and only the sync failed. The store could then never be opened again. A file that is spared and
/// that the MANIFEST does not name is deleted by the next opening.
class IngestionGuard {
 public:
  /// The file system that a store must be opened with for the guard to act.
  static std::shared_ptr<rocksdb::FileSystem> wrap(
      const std::shared_ptr<rocksdb::FileSystem>& files);

  IngestionGuard();
  IngestionGuard(const IngestionGuard&) = delete;
  IngestionGuard& operator=(const IngestionGuard&) = delete;
  ~IngestionGuard();
};

}  // namespace quadrille::storage
