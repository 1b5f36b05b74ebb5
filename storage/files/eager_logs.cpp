#include "storage/files/eager_logs.hpp"

#include <algorithm>
#include <string>

#include <rocksdb/file_system.h>

namespace quadrille::storage {
namespace {

/// RocksDB would reserve a whole log's worth, even for a process that commits once.
constexpr std::size_t log_reservation_bytes = std::size_t{1} << 20U;

class EagerLog final : public rocksdb::FSWritableFileOwnerWrapper {
 public:
  using FSWritableFileOwnerWrapper::FSWritableFileOwnerWrapper;

  void SetPreallocationBlockSize(std::size_t size) override {
    target()->SetPreallocationBlockSize(std::min(size, log_reservation_bytes));
  }

  rocksdb::IOStatus Flush(const rocksdb::IOOptions& options,
                          rocksdb::IODebugContext* debug) override {
    constexpr std::uint64_t to_the_end = 0;
    const rocksdb::IOStatus status = target()->Flush(options, debug);
    // This starts the writing, and does not wait for it.
    return status.ok() ? target()->RangeSync(0, to_the_end, options, debug) : status;
  }
};

class EagerLogFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  using FileSystemWrapper::FileSystemWrapper;

  [[nodiscard]] const char* Name() const override { return "EagerLogFileSystem"; }

  rocksdb::IOStatus NewWritableFile(const std::string& path, const rocksdb::FileOptions& options,
                                    std::unique_ptr<rocksdb::FSWritableFile>* file,
                                    rocksdb::IODebugContext* debug) override {
    if (!path.ends_with(".log")) {
      return target()->NewWritableFile(path, options, file, debug);
    }
    rocksdb::FileOptions reserving = options;
    reserving.allow_fallocate = true;
    rocksdb::IOStatus status = target()->NewWritableFile(path, reserving, file, debug);
    if (status.ok()) {
      *file = std::make_unique<EagerLog>(std::move(*file));
    }
    return status;
  }
};

}  // namespace

std::shared_ptr<rocksdb::FileSystem> with_eager_logs(
    const std::shared_ptr<rocksdb::FileSystem>& files) {
  return std::make_shared<EagerLogFileSystem>(files);
}

}  // namespace quadrille::storage
