#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stop_token>
#include <vector>

namespace quadrille {

/// One backup in a folder.
struct BackupInfo {
  std::uint32_t id = 0;  ///< Rises with each backup in a folder.
  std::chrono::system_clock::time_point date;
  std::uint64_t bytes = 0;  ///< Of its files, some of which other backups may share.
  std::uint64_t quads = 0;
  std::uint32_t format_version = 0;
  /// Its description cannot be read or its files are missing, and only its id is known. Damage
  /// inside a file shows only when it is verified or restored.
  bool damaged = false;
};

/// A folder that Store::backup has written to. A backup that was interrupted is not among its
/// backups. Every call throws IoError if the folder is something else, and StoreInUseError while
/// another process changes it. Where an id is optional, the default is the latest backup, and an
/// id that is not there is a RequestError.
class Backups {
 public:
  /// Reads nothing yet.
  explicit Backups(std::filesystem::path directory) : directory_(std::move(directory)) {}

  /// Oldest first.
  [[nodiscard]] std::vector<BackupInfo> list() const;
  /// Reads all of a backup against its checksums. Throws CorruptionError.
  BackupInfo verify(std::optional<std::uint32_t> id = std::nullopt) const;
  /// Removes the backups before the latest `keep` sound ones, which it reads against their
  /// checksums, and returns how many that was. With fewer sound ones it removes nothing. Throws
  /// RequestError for 0.
  std::size_t prune(std::size_t keep) const;
  /// Makes a new store in a missing or empty directory, checking every file on the way. It never
  /// overwrites a store (RequestError), and if it throws (CorruptionError too) there is none.
  BackupInfo restore(const std::filesystem::path& store,
                     std::optional<std::uint32_t> id = std::nullopt) const;

 private:
  std::filesystem::path directory_;
};

}  // namespace quadrille
