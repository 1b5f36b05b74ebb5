#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "quadrille/sql.hpp"

namespace quadrille::sql {

/// Where a connection's snapshots and transactions come from: a store that is open, or a directory
/// that it shares with other processes.
class StoreSource {
 public:
  StoreSource(Store store, Access access);
  /// A store's directory, or an RDF file to load into memory and only read.
  StoreSource(const std::filesystem::path& path, const StoreOptions& options);

  /// The last commit, whichever process made it.
  Snapshot snapshot();
  /// Throws StoreInUseError if another process is writing, and WriteRefusedError.
  Transaction begin();
  /// Lets other processes write again, once the snapshots since begin() are gone too.
  void stop_writing();

 private:
  using FileSizes = std::map<std::filesystem::path, std::uintmax_t>;

  [[nodiscard]] FileSizes file_sizes() const;
  [[nodiscard]] Store open(OpenMode mode) const;
  void follow_commits();

  std::optional<std::filesystem::path> directory_;
  StoreOptions options_;
  Access access_ = Access::read_write;
  std::optional<Store> store_;
  /// As they were when the directory was opened for reading. Nothing while it is not.
  std::optional<FileSizes> opened_files_;
};

}  // namespace quadrille::sql
