#pragma once

#include <cstdint>
#include <filesystem>

#include "quadrille/options.hpp"
#include "storage/file_descriptor.hpp"

namespace quadrille::storage {

/// The version of everything that docs/storage-format.md describes.
inline constexpr std::uint32_t format_version = 1;

/// Whether the path is a directory with the marker of a store.
bool has_store_marker(const std::filesystem::path& path);

/// The directory of a store. It is checked, and for a writer locked, before RocksDB may touch it.
class StoreDirectory {
 public:
  /// Throws StoreInUseError, and IoError for anything but a store or a place for a new one.
  StoreDirectory(std::filesystem::path path, OpenMode mode);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Where a writer keeps files that no commit refers to. It is emptied on opening.
  [[nodiscard]] std::filesystem::path scratch() const { return path_ / "scratch"; }

  /// Whether the store has yet to be made, which finish_creation() then records.
  [[nodiscard]] bool is_new() const { return is_new_; }
  void finish_creation();

 private:
  void lock();
  void check_format() const;
  void begin_creation();
  [[noreturn]] void refuse(const std::string& reason) const;

  std::filesystem::path path_;
  FileDescriptor lock_;
  bool is_new_ = false;
};

}  // namespace quadrille::storage
