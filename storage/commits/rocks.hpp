#pragma once

#include <filesystem>
#include <string_view>

#include <rocksdb/db.h>

#include "storage/commits/root.hpp"

// What the files that call RocksDB share. No header outside this folder includes it.
namespace quadrille::storage {

inline constexpr const char* root_key = "root";

/// Throws CorruptionError or IoError, saying that it cannot do `action`, unless all is well.
void require(const rocksdb::Status& status, std::string_view action);

/// How every store is opened.
rocksdb::Options rocks_options();

Root read_root_of(rocksdb::DB& db);

/// For a writer that has the lock and is about to open the store. Each opening starts a log, and
/// RocksDB deletes old ones only when it flushes, which it never does for a writer that is idle.
void remove_empty_logs(const std::filesystem::path& store);

}  // namespace quadrille::storage
