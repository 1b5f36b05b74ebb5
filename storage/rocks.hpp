#pragma once

#include <string_view>

#include <rocksdb/options.h>
#include <rocksdb/status.h>

// What the files that call RocksDB share. No header outside this folder includes it.
namespace quadrille::storage {

/// Throws CorruptionError or IoError, saying that it cannot do `action`, unless all is well.
void require(const rocksdb::Status& status, std::string_view action);

/// How every store is opened.
rocksdb::Options rocks_options();

}  // namespace quadrille::storage
