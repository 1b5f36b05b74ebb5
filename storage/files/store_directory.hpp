#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "quadrille/options.hpp"
#include "storage/block.hpp"
#include "storage/files/mark_file.hpp"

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

  /// Puts RocksDB's files in a folder, and returns their commit mark.
  using FileSupply = std::function<PageNumber(const std::filesystem::path&)>;
  /// Makes a store of given files. If that fails or is interrupted there is no store. Throws as
  /// above, and RequestError if there is one already.
  static void create_from(const std::filesystem::path& path, const FileSupply& write);

  /// Where a writer keeps files that no commit refers to. It is emptied on opening.
  [[nodiscard]] std::filesystem::path scratch() const { return path_ / "scratch"; }

  /// Whether the store has yet to be made, which finish_creation() then records.
  [[nodiscard]] bool is_new() const { return is_new_; }
  void finish_creation();

  /// The next_page of a commit that is known to be durable. See mark_file.hpp.
  [[nodiscard]] PageNumber read_commit_mark() const;
  void write_commit_mark(PageNumber mark);

 private:
  void lock();
  void check_format() const;
  void begin_creation();
  void fill(const FileSupply& write);
  void remove_contents(std::string_view spared) const;
  [[noreturn]] void refuse(const std::string& reason) const;

  std::filesystem::path path_;
  FileDescriptor lock_;
  std::optional<MarkWriter> commit_mark_;
  bool is_new_ = false;
};

}  // namespace quadrille::storage
