#pragma once

#include <cstdint>
#include <filesystem>

#include "storage/files/file_descriptor.hpp"

// A number in a file of its own, which says how far something is known to have got. It serves only
// to notice a loss, so it is written after the fact and not synced.
namespace quadrille::storage {

/// 0 if the file is absent or damaged.
std::uint64_t read_mark(const std::filesystem::path& file);

/// Keeps the file open from its first mark to its last.
class MarkWriter {
 public:
  explicit MarkWriter(std::filesystem::path file) : path_(std::move(file)) {}

  /// Failing to is no error.
  void write(std::uint64_t mark) noexcept;

 private:
  std::filesystem::path path_;
  FileDescriptor file_;
};

}  // namespace quadrille::storage
