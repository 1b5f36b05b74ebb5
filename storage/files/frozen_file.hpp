#pragma once

#include <span>

#include "storage/files/file_descriptor.hpp"

namespace quadrille::storage {

/// The bytes that a file has now, readable even after it is deleted. Threads may share it.
class FrozenFile {
 public:
  /// With `keeps_descriptor` false it maps the file instead, for when descriptors are scarce.
  FrozenFile(FileDescriptor file, bool keeps_descriptor);
  FrozenFile(const FrozenFile&) = delete;
  FrozenFile& operator=(const FrozenFile&) = delete;
  ~FrozenFile();

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Returns how many bytes there were to read. Throws IoError.
  std::size_t read_at(std::uint64_t offset, std::span<char> buffer) const;

 private:
  FileDescriptor file_;
  std::uint64_t size_;
  std::span<char> mapping_;
};

}  // namespace quadrille::storage
