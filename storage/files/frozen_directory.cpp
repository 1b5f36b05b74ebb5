#include "storage/files/frozen_directory.hpp"

#include <fstream>
#include <map>
#include <thread>

#include <rocksdb/file_system.h>

#include "quadrille/error.hpp"
#include "storage/files/frozen_file.hpp"

namespace quadrille::storage {
namespace {

using rocksdb::IODebugContext;
using rocksdb::IOOptions;
using rocksdb::IOStatus;
using FrozenFiles = std::map<std::string, std::shared_ptr<const FrozenFile>>;

/// RocksDB is not written for exceptions to pass through it.
IOStatus read_frozen(const FrozenFile& file, std::uint64_t offset, std::span<char> buffer,
                     rocksdb::Slice& result) {
  try {
    result = {buffer.data(), file.read_at(offset, buffer)};
    return IOStatus::OK();
  } catch (const IoError& error) {
    return IOStatus::IOError(error.what());
  }
}

class FrozenRandomAccess final : public rocksdb::FSRandomAccessFile {
 public:
  explicit FrozenRandomAccess(std::shared_ptr<const FrozenFile> file) : file_(std::move(file)) {}

  IOStatus Read(std::uint64_t offset, std::size_t count, const IOOptions& /*options*/,
                rocksdb::Slice* result, char* buffer, IODebugContext* /*debug*/) const override {
    return read_frozen(*file_, offset, {buffer, count}, *result);
  }

 private:
  std::shared_ptr<const FrozenFile> file_;
};

class FrozenSequential final : public rocksdb::FSSequentialFile {
 public:
  explicit FrozenSequential(std::shared_ptr<const FrozenFile> file) : file_(std::move(file)) {}

  IOStatus Read(std::size_t count, const IOOptions& /*options*/, rocksdb::Slice* result,
                char* buffer, IODebugContext* /*debug*/) override {
    IOStatus status = read_frozen(*file_, offset_, {buffer, count}, *result);
    offset_ += status.ok() ? result->size() : 0;
    return status;
  }

  IOStatus Skip(std::uint64_t count) override {
    offset_ += count;
    return IOStatus::OK();
  }

 private:
  std::shared_ptr<const FrozenFile> file_;
  std::uint64_t offset_ = 0;
};

/// Serves one directory from frozen files. Other paths, such as a backup's, are the real ones.
class FrozenFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  FrozenFileSystem(const std::filesystem::path& directory, FrozenFiles files)
      : FileSystemWrapper(FileSystem::Default()),
        directory_((directory / "").lexically_normal()),
        files_(std::move(files)) {}

  [[nodiscard]] const char* Name() const override { return "FrozenFileSystem"; }

  IOStatus NewSequentialFile(const std::string& path, const rocksdb::FileOptions& options,
                             std::unique_ptr<rocksdb::FSSequentialFile>* result,
                             IODebugContext* debug) override {
    return is_frozen(path)
               ? with_file(path,
                           [&](auto file) { *result = std::make_unique<FrozenSequential>(file); })
               : target()->NewSequentialFile(path, options, result, debug);
  }

  IOStatus NewRandomAccessFile(const std::string& path, const rocksdb::FileOptions& options,
                               std::unique_ptr<rocksdb::FSRandomAccessFile>* result,
                               IODebugContext* debug) override {
    return is_frozen(path)
               ? with_file(path,
                           [&](auto file) { *result = std::make_unique<FrozenRandomAccess>(file); })
               : target()->NewRandomAccessFile(path, options, result, debug);
  }

  IOStatus GetFileSize(const std::string& path, const IOOptions& options, std::uint64_t* size,
                       IODebugContext* debug) override {
    return is_frozen(path) ? with_file(path, [&](auto file) { *size = file->size(); })
                           : target()->GetFileSize(path, options, size, debug);
  }

  IOStatus FileExists(const std::string& path, const IOOptions& options,
                      IODebugContext* debug) override {
    if (!is_frozen(path)) {
      return target()->FileExists(path, options, debug);
    }
    return with_file(path, [](auto /*file*/) {}).ok() ? IOStatus::OK() : IOStatus::NotFound(path);
  }

  IOStatus GetChildren(const std::string& path, const IOOptions& options,
                       std::vector<std::string>* names, IODebugContext* debug) override {
    if (!is_frozen(path + "/file")) {
      return target()->GetChildren(path, options, names, debug);
    }
    names->clear();
    for (const auto& [name, file] : files_) {
      names->push_back(name);
    }
    return IOStatus::OK();
  }

  IOStatus GetChildrenFileAttributes(const std::string& path, const IOOptions& options,
                                     std::vector<rocksdb::FileAttributes>* attributes,
                                     IODebugContext* debug) override {
    // The base class's way, through the calls above.
    // NOLINTNEXTLINE(bugprone-parent-virtual-call)
    return FileSystem::GetChildrenFileAttributes(path, options, attributes, debug);
  }

  /// A reader's idea of which files are obsolete is stale, and must never be acted on.
  IOStatus DeleteFile(const std::string& path, const IOOptions& options,
                      IODebugContext* debug) override {
    return is_frozen(path) ? IOStatus::NotSupported(path)
                           : target()->DeleteFile(path, options, debug);
  }

 private:
  [[nodiscard]] bool is_frozen(const std::filesystem::path& path) const {
    return path.lexically_normal().remove_filename() == directory_;
  }

  template <typename Use>
  [[nodiscard]] IOStatus with_file(const std::filesystem::path& path, const Use& use) const {
    const auto file = files_.find(path.filename());
    if (file == files_.end()) {
      return IOStatus::PathNotFound(path.string());
    }
    use(file->second);
    return IOStatus::OK();
  }

  std::filesystem::path directory_;
  FrozenFiles files_;
};

/// The name and the size of the current MANIFEST.
std::pair<std::string, std::uintmax_t> manifest_version(const std::filesystem::path& directory) {
  std::string name;
  std::getline(std::ifstream(directory / "CURRENT"), name);
  std::error_code absent;
  return {name, file_size(directory / name, absent)};
}

FrozenFiles open_all(const std::filesystem::path& directory) {
  // All are listed before any is measured: a log is whole once the next one exists.
  std::vector<std::filesystem::path> paths;
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(directory, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    if (std::error_code gone; entry->is_regular_file(gone)) {
      paths.push_back(entry->path());
    }
  }
  if (failure) {
    throw IoError("cannot list " + directory.string() + ": " + failure.message());
  }
  const std::size_t descriptors = descriptor_limit() / 4;
  FrozenFiles files;
  for (const std::filesystem::path& path : paths) {
    if (FileDescriptor file = FileDescriptor::if_present(path); file.is_open()) {
      const bool keeps_descriptor = files.size() < descriptors;
      files[path.filename()] =
          std::make_shared<const FrozenFile>(std::move(file), keeps_descriptor);
    }
  }
  return files;
}

}  // namespace

std::shared_ptr<rocksdb::FileSystem> freeze_directory(const std::filesystem::path& directory) {
  constexpr int max_attempts = 1000;
  for (int attempt = 0; attempt < max_attempts; ++attempt) {
    const auto before = manifest_version(directory);
    FrozenFiles files = open_all(directory);
    if (manifest_version(directory) == before) {
      return std::make_shared<FrozenFileSystem>(directory, std::move(files));
    }
    std::this_thread::sleep_for(std::chrono::microseconds(20 * attempt));
  }
  throw IoError("cannot open the store " + directory.string() + ": its files keep changing");
}

}  // namespace quadrille::storage
