#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace quadrille::storage {

/// An open file. Failures throw IoError, naming the file.
class FileDescriptor {
 public:
  FileDescriptor() = default;
  /// Takes the flags of open(2).
  FileDescriptor(const std::filesystem::path& path, int flags);
  /// Opens a file for reading, unless it does not exist.
  static FileDescriptor if_present(const std::filesystem::path& path);
  /// A file without a name, so that it vanishes even if the process is killed.
  static FileDescriptor temporary(const std::filesystem::path& directory);

  FileDescriptor(FileDescriptor&& other) noexcept;
  FileDescriptor& operator=(FileDescriptor&& other) noexcept;
  ~FileDescriptor();

  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
  void append(std::span<const std::byte> bytes);
  /// Makes append() write over the file from its start.
  void rewind();
  /// Fills `bytes`. Safe from several threads.
  void read_at(std::uint64_t offset, std::span<std::byte> bytes) const;
  void sync();
  [[nodiscard]] std::uint64_t size() const;
  /// Maps the start of the file for reading, until munmap(2).
  [[nodiscard]] std::span<char> map(std::uint64_t size) const;

  enum class Lock : std::uint8_t { shared, exclusive };
  /// Takes a lock until the file is closed, unless another opening of it has one in the way.
  bool try_lock(Lock lock);

 private:
  [[noreturn]] void fail(const std::string& action) const;

  int descriptor_ = -1;
  std::string name_;
};

/// How many files this process may have open.
std::size_t descriptor_limit();

}  // namespace quadrille::storage
