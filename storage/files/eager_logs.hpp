#pragma once

#include <memory>

namespace rocksdb {
class FileSystem;
}

namespace quadrille::storage {

/// A file system whose write-ahead logs leave less for a sync to wait for. Their blocks are
/// reserved in advance, and what is appended sets out for the disk at once, while RocksDB enters
/// the keys in memory. It is still only the sync that makes anything durable.
std::shared_ptr<rocksdb::FileSystem> with_eager_logs(
    const std::shared_ptr<rocksdb::FileSystem>& files);

}  // namespace quadrille::storage
