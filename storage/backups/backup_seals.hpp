#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

namespace rocksdb {
class FileSystem;
}

// The backup engine keeps no checksum of a backup's description, `meta/ID`, and some damage to one
// fails an assertion in it. So `seals/ID` holds a checksum. A description without one is trusted.
namespace quadrille::storage {

void seal_backup(const std::filesystem::path& backups, std::uint32_t id);

/// Removes the seals of backups that are gone, whose ids may be given out again.
void remove_stale_seals(const std::filesystem::path& backups);

/// The real files, except that opening a description that does not match its seal is corruption.
std::shared_ptr<rocksdb::FileSystem> seal_checking_files();

}  // namespace quadrille::storage
