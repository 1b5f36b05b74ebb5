#pragma once

#include <filesystem>
#include <map>
#include <mutex>

#include <rocksdb/file_system.h>

#include "tests/support/random.hpp"

namespace quadrille::testing {

/// The real files of a store, with writes that fail on request, and a record of what has been
/// synced, from which a power cut can be acted out.
class FaultyFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  struct Fault {
    /// How many creations, writes, syncs, links and renamings succeed before it.
    std::uint64_t after = 0;
    /// Whether all that follow it fail too.
    bool is_lasting = false;
    rocksdb::IOStatus status;
  };

  /// The store's present files count as synced. `shadow` is a new folder on the same file system.
  FaultyFileSystem(std::filesystem::path store, std::filesystem::path shadow);

  void arm(Fault fault);
  /// Ends the fault, and returns whether it came to pass.
  bool disarm();
  /// Once the store is closed: drops some or all of the bytes that were not synced, and perhaps the
  /// changes to the directory since it was.
  void cut_power(Random& random);

  [[nodiscard]] const char* Name() const override { return "FaultyFileSystem"; }
  rocksdb::IOStatus NewWritableFile(const std::string& path, const rocksdb::FileOptions& options,
                                    std::unique_ptr<rocksdb::FSWritableFile>* result,
                                    rocksdb::IODebugContext* debug) override;
  rocksdb::IOStatus NewDirectory(const std::string& path, const rocksdb::IOOptions& options,
                                 std::unique_ptr<rocksdb::FSDirectory>* result,
                                 rocksdb::IODebugContext* debug) override;
  rocksdb::IOStatus RenameFile(const std::string& from, const std::string& to,
                               const rocksdb::IOOptions& options,
                               rocksdb::IODebugContext* debug) override;
  rocksdb::IOStatus LinkFile(const std::string& from, const std::string& to,
                             const rocksdb::IOOptions& options,
                             rocksdb::IODebugContext* debug) override;

 private:
  class File;
  class Directory;

  rocksdb::IOStatus next_status();
  void note_synced(ino_t file, std::uint64_t size);
  void note_directory_synced();

  std::filesystem::path store_;
  std::filesystem::path shadow_;  // Links to the files that the synced directory has.
  std::mutex mutex_;
  std::optional<Fault> fault_;
  std::uint64_t operations_ = 0;
  std::map<ino_t, std::uint64_t> synced_sizes_;
};

}  // namespace quadrille::testing
