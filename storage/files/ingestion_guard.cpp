#include "storage/files/ingestion_guard.hpp"

#include <optional>
#include <string>

#include <rocksdb/file_system.h>

namespace quadrille::storage {
namespace {

/// Present while this thread has a guard.
thread_local std::optional<std::string> guarded_path;

class GuardedFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  using FileSystemWrapper::FileSystemWrapper;

  [[nodiscard]] const char* Name() const override { return "GuardedFileSystem"; }

  rocksdb::IOStatus LinkFile(const std::string& from, const std::string& to,
                             const rocksdb::IOOptions& options,
                             rocksdb::IODebugContext* debug) override {
    if (guarded_path) {
      guarded_path = to;
    }
    return target()->LinkFile(from, to, options, debug);
  }

  rocksdb::IOStatus DeleteFile(const std::string& path, const rocksdb::IOOptions& options,
                               rocksdb::IODebugContext* debug) override {
    return path == guarded_path ? rocksdb::IOStatus::OK()
                                : target()->DeleteFile(path, options, debug);
  }
};

}  // namespace

std::shared_ptr<rocksdb::FileSystem> IngestionGuard::wrap(
    const std::shared_ptr<rocksdb::FileSystem>& files) {
  return std::make_shared<GuardedFileSystem>(files);
}

IngestionGuard::IngestionGuard() {
  guarded_path.emplace();
}

IngestionGuard::~IngestionGuard() {
  guarded_path.reset();
}

}  // namespace quadrille::storage
