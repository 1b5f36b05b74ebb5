#include "tests/reliability/faulty_file_system.hpp"

#include <utility>

#include <sys/stat.h>

namespace quadrille::testing {
namespace {

using rocksdb::IODebugContext;
using rocksdb::IOOptions;
using rocksdb::IOStatus;

ino_t inode_of(const std::filesystem::path& file) {
  struct stat status {};
  ::stat(file.c_str(), &status);
  return status.st_ino;
}

void replace_with_links(const std::filesystem::path& folder, const std::filesystem::path& source) {
  remove_all(folder);
  create_directory(folder);
  for (const auto& entry : std::filesystem::directory_iterator(source)) {
    std::error_code deleted_or_folder;
    create_hard_link(entry.path(), folder / entry.path().filename(), deleted_or_folder);
  }
}

/// The file loses some of them, or keeps its length and has zeros from some sector on.
void lose_unsynced_bytes(const std::filesystem::path& file, std::uint64_t synced, Random& random) {
  constexpr std::uint64_t sector_bytes = 512;
  const std::uint64_t size = file_size(file);
  const std::uint64_t kept = synced + (random.one_in(2) ? 0 : random.below(size - synced));
  if (random.one_in(2)) {
    resize_file(file, kept);
  } else {
    resize_file(file, std::max(synced, kept / sector_bytes * sector_bytes));
    resize_file(file, size);
  }
}

}  // namespace

class FaultyFileSystem::File final : public rocksdb::FSWritableFileOwnerWrapper {
 public:
  File(FaultyFileSystem& owner, std::unique_ptr<FSWritableFile> file, ino_t inode)
      : FSWritableFileOwnerWrapper(std::move(file)), owner_(owner), inode_(inode) {
    owner_.note_synced(inode_, 0);
  }

  /// One that fails writes half of its bytes.
  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options,
                  IODebugContext* debug) override {
    const IOStatus status = owner_.next_status();
    const IOStatus written =
        target()->Append({data.data(), data.size() / (status.ok() ? 1 : 2)}, options, debug);
    return status.ok() ? written : status;
  }

  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options,
                  const rocksdb::DataVerificationInfo& /*checksum*/,
                  IODebugContext* debug) override {
    return Append(data, options, debug);
  }

  IOStatus Sync(const IOOptions& options, IODebugContext* debug) override {
    IOStatus status = owner_.next_status();
    if (status.ok()) {
      owner_.note_synced(inode_, target()->GetFileSize(options, debug));
    }
    return status;
  }

  IOStatus Fsync(const IOOptions& options, IODebugContext* debug) override {
    return Sync(options, debug);
  }

 private:
  FaultyFileSystem& owner_;
  ino_t inode_;
};

class FaultyFileSystem::Directory final : public rocksdb::FSDirectory {
 public:
  explicit Directory(FaultyFileSystem& owner) : owner_(owner) {}

  IOStatus Fsync(const IOOptions& /*options*/, IODebugContext* /*debug*/) override {
    IOStatus status = owner_.next_status();
    if (status.ok()) {
      owner_.note_directory_synced();
    }
    return status;
  }

  IOStatus Close(const IOOptions& /*options*/, IODebugContext* /*debug*/) override {
    return IOStatus::OK();
  }

 private:
  FaultyFileSystem& owner_;
};

FaultyFileSystem::FaultyFileSystem(std::filesystem::path store, std::filesystem::path shadow)
    : FileSystemWrapper(FileSystem::Default()),
      store_(std::move(store)),
      shadow_(std::move(shadow)) {
  note_directory_synced();
}

void FaultyFileSystem::arm(Fault fault) {
  const std::lock_guard lock(mutex_);
  fault_ = std::move(fault);
  operations_ = 0;
}

bool FaultyFileSystem::disarm() {
  const std::lock_guard lock(mutex_);
  return operations_ > std::exchange(fault_, std::nullopt)->after;
}

void FaultyFileSystem::cut_power(Random& random) {
  if (random.one_in(2)) {
    replace_with_links(store_, shadow_);
  }
  for (const auto& entry : std::filesystem::directory_iterator(store_)) {
    const auto synced = synced_sizes_.find(inode_of(entry.path()));
    if (entry.is_regular_file() && synced != synced_sizes_.end() &&
        entry.file_size() > synced->second) {
      lose_unsynced_bytes(entry.path(), synced->second, random);
    }
  }
}

IOStatus FaultyFileSystem::NewWritableFile(const std::string& path,
                                           const rocksdb::FileOptions& options,
                                           std::unique_ptr<rocksdb::FSWritableFile>* result,
                                           IODebugContext* debug) {
  IOStatus status = next_status();
  if (status.ok()) {
    status = target()->NewWritableFile(path, options, result, debug);
  }
  if (status.ok()) {
    *result = std::make_unique<File>(*this, std::move(*result), inode_of(path));
  }
  return status;
}

IOStatus FaultyFileSystem::NewDirectory(const std::string& /*path*/, const IOOptions& /*options*/,
                                        std::unique_ptr<rocksdb::FSDirectory>* result,
                                        IODebugContext* /*debug*/) {
  *result = std::make_unique<Directory>(*this);
  return IOStatus::OK();
}

IOStatus FaultyFileSystem::RenameFile(const std::string& from, const std::string& to,
                                      const IOOptions& options, IODebugContext* debug) {
  const IOStatus status = next_status();
  const std::lock_guard lock(mutex_);
  return status.ok() ? target()->RenameFile(from, to, options, debug) : status;
}

IOStatus FaultyFileSystem::LinkFile(const std::string& from, const std::string& to,
                                    const IOOptions& options, IODebugContext* debug) {
  const IOStatus status = next_status();
  return status.ok() ? target()->LinkFile(from, to, options, debug) : status;
}

IOStatus FaultyFileSystem::next_status() {
  const std::lock_guard lock(mutex_);
  const std::uint64_t number = operations_++;
  const bool fails =
      fault_ && (fault_->is_lasting ? number >= fault_->after : number == fault_->after);
  return fails ? fault_->status : IOStatus::OK();
}

void FaultyFileSystem::note_synced(ino_t file, std::uint64_t size) {
  const std::lock_guard lock(mutex_);
  synced_sizes_[file] = size;
}

void FaultyFileSystem::note_directory_synced() {
  const std::lock_guard lock(mutex_);
  replace_with_links(shadow_, store_);
}

}  // namespace quadrille::testing
