#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "quadrille/backup.hpp"

// Backups, on RocksDB's backup engine. See quadrille/backup.hpp for what each promises.
namespace quadrille::storage {

class Database;

/// `database` is on disk and open read-only, so that its files are frozen.
BackupInfo create_backup(Database& database, std::uint64_t quads,
                         const std::filesystem::path& backups, const std::stop_token& stop);

}  // namespace quadrille::storage
