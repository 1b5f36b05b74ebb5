#pragma once

#include <filesystem>
#include <memory>

namespace rocksdb {
class FileSystem;
}

namespace quadrille::storage {

/// A store's files as they are at this moment, for RocksDB to open read-only, whatever a writer in
/// this or another process does to them afterwards. It needs no lock and writes nothing.
///
/// RocksDB's own read-only mode is undefined beside a writer, which may delete a file, or add one
/// that the log already depends on, between two steps of the opening. But a writer does neither
/// without first appending to the MANIFEST. So if that has not changed from before all the files
/// were opened until after, they are one state. Files only ever grow, and each is cut off at the
/// size that it had then. Throws IoError.
std::shared_ptr<rocksdb::FileSystem> freeze_directory(const std::filesystem::path& directory);

}  // namespace quadrille::storage
