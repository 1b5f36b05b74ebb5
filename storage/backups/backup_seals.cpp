#include "storage/backups/backup_seals.hpp"

#include <fstream>
#include <sstream>

#include <rocksdb/file_system.h>
#include <xxhash.h>

#include "storage/files/mark_file.hpp"

namespace quadrille::storage {
namespace {

constexpr std::string_view descriptions_name = "meta";
constexpr std::string_view seals_name = "seals";

std::uint64_t checksum_of(const std::filesystem::path& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file, std::ios::binary).rdbuf();
  return XXH3_64bits(bytes.view().data(), bytes.view().size());
}

bool has_broken_seal(const std::filesystem::path& file) {
  const std::filesystem::path folder = file.parent_path();
  if (folder.filename() != descriptions_name) {
    return false;
  }
  const std::uint64_t seal = read_mark(folder.parent_path() / seals_name / file.filename());
  return seal != 0 && seal != checksum_of(file);
}

class SealCheckingFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  SealCheckingFileSystem() : FileSystemWrapper(FileSystem::Default()) {}

  [[nodiscard]] const char* Name() const override { return "SealCheckingFileSystem"; }

  rocksdb::IOStatus NewSequentialFile(const std::string& path, const rocksdb::FileOptions& options,
                                      std::unique_ptr<rocksdb::FSSequentialFile>* result,
                                      rocksdb::IODebugContext* debug) override {
    rocksdb::IOStatus status = target()->NewSequentialFile(path, options, result, debug);
    return status.ok() && has_broken_seal(path)
               ? rocksdb::IOStatus::Corruption("checksum mismatch", path)
               : status;
  }
};

}  // namespace

void seal_backup(const std::filesystem::path& backups, std::uint32_t id) {
  const std::string name = std::to_string(id);
  std::error_code ignored;
  create_directory(backups / seals_name, ignored);
  MarkWriter(backups / seals_name / name).write(checksum_of(backups / descriptions_name / name));
}

void remove_stale_seals(const std::filesystem::path& backups) {
  std::error_code failure;
  for (std::filesystem::directory_iterator seal(backups / seals_name, failure), end;
       !failure && seal != end; seal.increment(failure)) {
    std::error_code ignored;
    if (!exists(backups / descriptions_name / seal->path().filename(), ignored)) {
      remove(seal->path(), ignored);
    }
  }
}

std::shared_ptr<rocksdb::FileSystem> seal_checking_files() {
  return std::make_shared<SealCheckingFileSystem>();
}

}  // namespace quadrille::storage
