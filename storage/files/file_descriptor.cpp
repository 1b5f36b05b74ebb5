#include "storage/files/file_descriptor.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "quadrille/error.hpp"

namespace quadrille::storage {

FileDescriptor::FileDescriptor(const std::filesystem::path& path, int flags) : name_(path) {
  descriptor_ = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    fail("open");
  }
}

FileDescriptor FileDescriptor::if_present(const std::filesystem::path& path) {
  FileDescriptor file;
  file.name_ = path;
  file.descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file.descriptor_ < 0 && errno != ENOENT) {
    file.fail("open");
  }
  return file;
}

FileDescriptor FileDescriptor::temporary(const std::filesystem::path& directory) {
  std::string pattern = directory / "quadrille-spill-XXXXXX";
  FileDescriptor file;
  file.name_ = "a temporary file in " + directory.string();
  file.descriptor_ = ::mkostemp(pattern.data(), O_CLOEXEC);
  if (file.descriptor_ < 0) {
    file.fail("create");
  }
  ::unlink(pattern.c_str());
  return file;
}

FileDescriptor::FileDescriptor(FileDescriptor&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

FileDescriptor& FileDescriptor::operator=(FileDescriptor&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(name_, other.name_);
  return *this;
}

FileDescriptor::~FileDescriptor() {
  if (is_open()) {
    ::close(descriptor_);
  }
}

void FileDescriptor::append(std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      fail("write");
    }
  }
}

void FileDescriptor::rewind() {
  if (::lseek(descriptor_, 0, SEEK_SET) != 0) {
    fail("write");
  }
}

void FileDescriptor::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t read =
        ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (read > 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(read));
      offset += static_cast<std::uint64_t>(read);
    } else if (read == 0) {
      throw IoError("cannot read " + name_ + ": it ends early");
    } else if (errno != EINTR) {
      fail("read");
    }
  }
}

void FileDescriptor::sync() {
  if (::fsync(descriptor_) != 0) {
    fail("sync");
  }
}

std::uint64_t FileDescriptor::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) {
    fail("measure");
  }
  return static_cast<std::uint64_t>(status.st_size);
}

std::span<char> FileDescriptor::map(std::uint64_t size) const {
  void* start = ::mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor_, 0);
  if (start == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    fail("map");
  }
  return {static_cast<char*>(start), size};
}

bool FileDescriptor::try_lock(Lock lock) {
  if (::flock(descriptor_, (lock == Lock::shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0) {
    return true;
  }
  if (errno != EWOULDBLOCK) {
    fail("lock");
  }
  return false;
}

void FileDescriptor::fail(const std::string& action) const {
  throw IoError("cannot " + action + " " + name_ + ": " + std::generic_category().message(errno));
}

std::size_t descriptor_limit() {
  constexpr rlim_t plenty = 1 << 16;
  rlimit limit{plenty, plenty};
  ::getrlimit(RLIMIT_NOFILE, &limit);
  return std::min(limit.rlim_cur, plenty);
}

}  // namespace quadrille::storage
