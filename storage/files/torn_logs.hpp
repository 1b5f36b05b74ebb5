#pragma once

#include <memory>
#include <string_view>

namespace rocksdb {
class FileSystem;
}

namespace quadrille::storage {

/// A power cut can leave a file with the length of its last write, but with zeros for the last
/// sectors of it. Returns the length of a log in RocksDB's format without a record so torn.
std::size_t untorn_length(std::string_view log);

/// A file system that reads write-ahead logs and the MANIFEST only up to that length. RocksDB
/// forgives a last record that is short, but would take one that ends in such zeros for damage.
std::shared_ptr<rocksdb::FileSystem> without_torn_records(
    const std::shared_ptr<rocksdb::FileSystem>& files);

}  // namespace quadrille::storage
