#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "quadrille/options.hpp"
#include "storage/commits/block_cache.hpp"
#include "storage/commits/root.hpp"

namespace rocksdb {
class DB;
class FileSystem;
}  // namespace rocksdb

namespace quadrille::storage {

class Pin;

struct DatabaseOptions {
  /// Nothing for a store in memory.
  std::optional<std::filesystem::path> directory;
  OpenMode mode = OpenMode::create;
  std::size_t cache_bytes = std::size_t{256} << 20U;
  /// The rows in a full page, which edits may take a quarter beyond.
  std::size_t page_rows = 1024;
  static constexpr std::size_t max_page_rows = 4096;
  /// Stands between a writer and its files, so that faults can be injected.
  std::shared_ptr<rocksdb::FileSystem> file_system;
};

struct PageBytes {
  PageNumber number;
  std::string_view bytes;
};

/// Numbered pages and one root, in RocksDB. Safe to use from any thread. Failures throw IoError or
/// CorruptionError. State and Draft are the ways to read and write it.
class Database {
 public:
  explicit Database(const DatabaseOptions& options);
  ~Database();

  [[nodiscard]] const DatabaseOptions& options() const { return options_; }
  BlockCache& cache() { return cache_; }
  /// A place for temporary files.
  [[nodiscard]] std::filesystem::path scratch_directory() const;
  /// The size of the store's files.
  [[nodiscard]] std::uint64_t bytes() const;

  /// Holds the pages of the latest commit.
  [[nodiscard]] std::shared_ptr<Pin> pin();
  /// Also holds those that have been ingested since, even if they are discarded.
  [[nodiscard]] std::shared_ptr<Pin> pin_with_ingested();
  [[nodiscard]] Root read_root() const;
  [[nodiscard]] std::string read_page(PageNumber number, const Pin& pin) const;
  void for_each_page(Pin& pin, const std::function<void(PageNumber)>& visit) const;
  /// Reads every file.
  void verify_checksums();
  rocksdb::DB& for_backup();

  /// Throws IoError unless the root is that of the last commit that was tried. Any other may have
  /// lost pages, which only its own pin still reaches.
  void require_latest(const Root& root) const;
  /// A number that no page has had.
  PageNumber allocate_page();
  /// Stores pages, given in order, as a file of their own. No commit refers to them yet.
  void ingest(std::span<const PageBytes> pages);
  /// Removes the pages from this number on, to which no commit may refer.
  void discard_from(PageNumber first);
  /// Rewrites the files, so that they no longer hold what no commit and no pin reaches.
  void compact();
  /// Adds and removes pages and replaces the root, atomically and durably.
  void commit(std::span<const PageBytes> added, std::span<const PageNumber> dropped,
              const Root& root);

 private:
  struct Rocks;

  void choose_files();
  void open();

  DatabaseOptions options_;
  BlockCache cache_;
  std::unique_ptr<Rocks> rocks_;
};

}  // namespace quadrille::storage
