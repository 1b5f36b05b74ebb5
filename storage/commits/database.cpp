#include "storage/commits/database.hpp"

#include <array>
#include <atomic>
#include <deque>

#include <rocksdb/db.h>
#include <rocksdb/env.h>
#include <rocksdb/file_system.h>
#include <rocksdb/sst_file_writer.h>

#include "quadrille/error.hpp"
#include "storage/bytes.hpp"
#include "storage/commits/pin.hpp"
#include "storage/commits/rocks.hpp"
#include "storage/files/eager_logs.hpp"
#include "storage/files/frozen_directory.hpp"
#include "storage/files/ingestion_guard.hpp"
#include "storage/files/store_directory.hpp"
#include "storage/files/torn_logs.hpp"

namespace quadrille::storage {
namespace {

/// Sorts after every page and before the root.
constexpr const char* pages_end_key = "q";
constexpr const char* memory_path = "/quadrille";
constexpr std::size_t max_lately_dropped = 512;

/// `p` and the number, big-endian so that new pages sort after old ones.
std::string page_key(PageNumber number) {
  std::string key = "p";
  for (int shift = 56; shift >= 0; shift -= 8) {
    key.push_back(static_cast<char>(static_cast<std::uint64_t>(number) >> shift));
  }
  return key;
}

PageNumber page_number(std::string_view key) {
  std::uint64_t number = 0;
  for (const char byte : key.substr(1)) {
    number = number << 8U | static_cast<std::uint8_t>(byte);
  }
  return PageNumber{number};
}

std::filesystem::path real_path(const std::filesystem::path& directory) {
  std::error_code failure;
  std::filesystem::path real = canonical(directory, failure);
  if (failure) {
    throw IoError("cannot open the store " + directory.string() + ": " + failure.message());
  }
  return real;
}

}  // namespace

struct Database::Rocks {
  std::optional<StoreDirectory> directory;
  std::string path = memory_path;
  std::unique_ptr<rocksdb::Env> files;
  rocksdb::Options options = rocks_options();
  std::unique_ptr<rocksdb::DB> db;
  PresentPin committed_pin;
  PresentPin ingested_pin;
  std::atomic<PageNumber> committed_end{};
  std::atomic<std::uint64_t> next_page = 0;
  std::atomic<bool> has_failed_write = false;
  std::optional<PageNumber> first_spared;  // Of those discarded while a pin held them.
  std::deque<PageNumber> lately_dropped;

  /// Visits pages in order, for as long as `visit` returns true.
  void list_pages(PageNumber first, const rocksdb::Snapshot* snapshot,
                  const std::function<bool(PageNumber)>& visit) const {
    const rocksdb::Slice end(pages_end_key);
    rocksdb::ReadOptions bounded;
    bounded.iterate_upper_bound = &end;
    bounded.snapshot = snapshot;
    const std::unique_ptr<rocksdb::Iterator> iterator(db->NewIterator(bounded));
    iterator->Seek(page_key(first));
    while (iterator->Valid() && visit(page_number(iterator->key().ToStringView()))) {
      iterator->Next();
    }
    require(iterator->status(), "read the store");
  }

  [[nodiscard]] bool has_pages_from(PageNumber first) const {
    bool has_any = false;
    list_pages(first, nullptr, [&](PageNumber /*number*/) {
      has_any = true;
      return false;
    });
    return has_any;
  }

  /// What failed may or may not be in the log, so nothing can be built on top of it.
  void require_no_failure(std::string_view action) const {
    if (has_failed_write) {
      throw IoError("cannot " + std::string(action) +
                    ": an earlier write failed, so the store must be opened again");
    }
  }

  /// Writes a batch to the log and syncs it.
  void write(rocksdb::WriteBatch& batch, std::string_view action) {
    require_no_failure(action);
    // A write with `sync` would wait for the disk first, and only then enter the keys in memory.
    rocksdb::Status status = db->Write(rocksdb::WriteOptions(), &batch);
    if (status.ok() && directory) {
      status = db->SyncWAL();
    }
    has_failed_write = !status.ok();
    require(status, action);
  }

  /// Returns the space of discarded pages, but spares whatever a pin still holds.
  void compact_from(PageNumber first) const {
    const std::string begin_key = page_key(first);
    const rocksdb::Slice begin(begin_key);
    const rocksdb::Slice end(pages_end_key);
    rocksdb::CompactRangeOptions all_levels;
    all_levels.bottommost_level_compaction = rocksdb::BottommostLevelCompaction::kForceOptimized;
    require(db->CompactRange(all_levels, &begin, &end), "discard unused pages");
  }

  /// Whether the files hold so many dropped pages that rewriting them is worth its cost.
  [[nodiscard]] bool is_wasteful() const {
    rocksdb::TablePropertiesCollection files;
    require(db->GetPropertiesOfAllTables(&files), "read the store");
    std::uint64_t stored = 0;
    std::uint64_t dropped = 0;
    for (const auto& [name, file] : files) {
      stored += file->num_entries - file->num_deletions;
      dropped += file->num_deletions;
    }
    constexpr std::uint64_t negligible = 256;
    return dropped > std::max(negligible, stored / 5);
  }
};

Database::Database(const DatabaseOptions& options)
    : options_(options), cache_(options.cache_bytes), rocks_(std::make_unique<Rocks>()) {
  PageNumber commit_mark{};
  if (options.directory) {
    commit_mark = rocks_->directory.emplace(*options.directory, options.mode).read_commit_mark();
    // Files are recognised by their paths, and the working directory may change.
    options_.directory = rocks_->path = real_path(*options.directory);
  }
  if (options.mode != OpenMode::read_only && commit_mark != PageNumber{}) {
    // A writer would take lost commits' files for obsolete, and delete them. So a reader looks
    // first.
    const Database reader(
        {.directory = options.directory, .mode = OpenMode::read_only, .cache_bytes = 0});
  }
  choose_files();
  const bool is_new = !rocks_->directory || rocks_->directory->is_new();
  rocks_->options.create_if_missing = is_new;
  open();
  if (is_new) {
    commit({}, {}, Root());
    if (rocks_->directory) {
      rocks_->directory->finish_creation();
    }
  }
  const PageNumber next_page = read_root().next_page;
  // RocksDB takes a log or a MANIFEST that has lost its end for one that a crash cut short.
  if (next_page < commit_mark) {
    throw_corruption("it has lost its latest commits");
  }
  rocks_->committed_end = next_page;
  rocks_->next_page = static_cast<std::uint64_t>(next_page);
  // A writer that was killed may have left pages behind.
  if (options.mode != OpenMode::read_only && rocks_->has_pages_from(next_page)) {
    discard_from(next_page);
  }
}

Database::~Database() {
  if (!rocks_->directory || options_.mode == OpenMode::read_only || rocks_->has_failed_write) {
    return;
  }
  try {
    // With the log emptied, the next opening has nothing to replay.
    require(rocks_->db->Flush(rocksdb::FlushOptions()), "close the store");
    if (rocks_->is_wasteful()) {
      compact();
    } else if (rocks_->first_spared) {
      rocks_->compact_from(*rocks_->first_spared);
    }
  } catch (const Error&) {
    return;  // Every commit is durable without this.
  }
}

void Database::choose_files() {
  if (!rocks_->directory) {
    rocks_->files.reset(rocksdb::NewMemEnv(rocksdb::Env::Default()));
  } else if (options_.mode == OpenMode::read_only) {
    rocks_->files = rocksdb::NewCompositeEnv(without_torn_records(freeze_directory(rocks_->path)));
    // Opening a frozen file takes no descriptor.
    rocks_->options.max_open_files = -1;
  } else {
    const std::shared_ptr<rocksdb::FileSystem> disk =
        options_.file_system != nullptr ? options_.file_system : rocksdb::FileSystem::Default();
    rocks_->files =
        rocksdb::NewCompositeEnv(IngestionGuard::wrap(with_eager_logs(without_torn_records(disk))));
  }
  rocks_->options.env = rocks_->files.get();
}

rocksdb::DB& Database::for_backup() {
  return *rocks_->db;
}

void Database::verify_checksums() {
  require(rocks_->db->VerifyChecksum(), "read the store");
}

void Database::for_each_page(Pin& pin, const std::function<void(PageNumber)>& visit) const {
  rocks_->list_pages(PageNumber{}, pin.fix(), [&](PageNumber number) {
    visit(number);
    return true;
  });
}

void Database::open() {
  if (rocks_->directory && options_.mode != OpenMode::read_only) {
    remove_empty_logs(rocks_->path);
  }
  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      options_.mode == OpenMode::read_only
          ? rocksdb::DB::OpenForReadOnly(rocks_->options, rocks_->path, &db)
          : rocksdb::DB::Open(rocks_->options, rocks_->path, &db);
  rocks_->db.reset(db);
  require(status, "open the store " + rocks_->path);
}

std::filesystem::path Database::scratch_directory() const {
  if (rocks_->directory && options_.mode != OpenMode::read_only) {
    return rocks_->path / rocks_->directory->scratch().filename();
  }
  std::error_code failure;
  std::filesystem::path temporary = std::filesystem::temp_directory_path(failure);
  if (failure) {
    throw IoError("cannot use the directory for temporary files, $TMPDIR: " + failure.message());
  }
  return temporary;
}

std::uint64_t Database::bytes() const {
  std::vector<rocksdb::Env::FileAttributes> files;
  require(rocks_->options.env->GetChildrenFileAttributes(rocks_->path, &files),
          "list the store's files");
  std::uint64_t total = 0;
  for (const rocksdb::Env::FileAttributes& file : files) {
    total += file.size_bytes;
  }
  return total;
}

std::shared_ptr<Pin> Database::pin() {
  return rocks_->committed_pin.get(*rocks_->db);
}

std::shared_ptr<Pin> Database::pin_with_ingested() {
  return rocks_->ingested_pin.get(*rocks_->db);
}

Root Database::read_root() const {
  return read_root_of(*rocks_->db);
}

std::string Database::read_page(PageNumber number, const Pin& pin) const {
  rocksdb::ReadOptions pinned;
  std::string bytes;
  rocksdb::Status status;
  do {
    pinned.snapshot = pin.snapshot();
    status = rocks_->db->Get(pinned, page_key(number), &bytes);
    // A commit may have fixed the pin, and removed the page, in between.
  } while (status.IsNotFound() && pinned.snapshot != pin.snapshot());
  if (status.IsNotFound()) {
    throw_corruption("page " + std::to_string(static_cast<std::uint64_t>(number)) + " is missing");
  }
  require(status, "read the store");
  return bytes;
}

void Database::require_latest(const Root& root) const {
  rocks_->require_no_failure("write");
  // That is so if a commit was made whose caller then failed to take up the new state.
  if (root.next_page != rocks_->committed_end) {
    throw IoError(
        "cannot write: an earlier write was cut short, so the store must be opened again");
  }
}

PageNumber Database::allocate_page() {
  return PageNumber{rocks_->next_page++};
}

void Database::ingest(std::span<const PageBytes> pages) {
  const std::string file = (rocks_->directory ? scratch_directory().string() : memory_path) +
                           "/pages-" +
                           std::to_string(static_cast<std::uint64_t>(pages.front().number));
  constexpr bool evict_from_os_cache = false;
  rocksdb::SstFileWriter writer(rocksdb::EnvOptions(), rocks_->options, nullptr,
                                evict_from_os_cache);
  rocksdb::Status status = writer.Open(file);
  for (std::size_t index = 0; index < pages.size() && status.ok(); ++index) {
    status = writer.Put(page_key(pages[index].number), pages[index].bytes);
  }
  if (status.ok()) {
    status = writer.Finish();
  }
  if (status.ok()) {
    rocksdb::IngestExternalFileOptions ingestion;
    ingestion.move_files = true;
    ingestion.write_global_seqno = false;
    const IngestionGuard guard;
    status = rocks_->db->IngestExternalFile({file}, ingestion);
  }
  rocks_->options.env->DeleteFile(file).PermitUncheckedError();
  require(status, "write to the store");
}

void Database::discard_from(PageNumber first) {
  constexpr std::string_view action = "discard unused pages";
  rocksdb::WriteBatch batch;
  require(batch.DeleteRange(page_key(first), pages_end_key), action);
  if (rocks_->ingested_pin.fix() && !rocks_->first_spared) {
    rocks_->first_spared = first;
  }
  rocks_->write(batch, action);
  rocks_->compact_from(first);
}

void Database::compact() {
  // The flush lets go of the log, which also has old pages in it.
  require(rocks_->db->Flush(rocksdb::FlushOptions()), "compact the store");
  rocksdb::CompactRangeOptions everything;
  everything.bottommost_level_compaction = rocksdb::BottommostLevelCompaction::kForceOptimized;
  require(rocks_->db->CompactRange(everything, nullptr, nullptr), "compact the store");
}

void Database::commit(std::span<const PageBytes> added, std::span<const PageNumber> dropped,
                      const Root& root) {
  constexpr std::size_t bytes_per_key = 16;
  const std::string root_bytes = root.encode();
  std::size_t size = root_bytes.size() + (added.size() + dropped.size() + 2) * bytes_per_key;
  for (const PageBytes& page : added) {
    size += page.bytes.size();
  }
  rocksdb::WriteBatch batch(size);
  for (const PageNumber number : dropped) {
    // A page is put only once. If that was recent, this leaves nothing of either in the files.
    require(batch.SingleDelete(page_key(number)), "commit");
  }
  for (const PageBytes& page : added) {
    require(batch.Put(page_key(page.number), page.bytes), "commit");
  }
  require(batch.Put(root_key, root_bytes), "commit");
  rocks_->committed_pin.fix();
  rocks_->ingested_pin.fix();
  rocks_->write(batch, "commit");
  rocks_->committed_end = root.next_page;
  if (rocks_->directory) {
    rocks_->directory->write_commit_mark(root.next_page);
  }
  // A page leaves the cache when it is dropped, but the readers of the state before bring it back.
  // It is erased again some commits later, by when nearly all of those have ended.
  for (const PageNumber number : dropped) {
    rocks_->lately_dropped.push_back(number);
    if (rocks_->lately_dropped.size() > max_lately_dropped) {
      cache_.erase(rocks_->lately_dropped.front());
      rocks_->lately_dropped.pop_front();
    }
  }
}

}  // namespace quadrille::storage
