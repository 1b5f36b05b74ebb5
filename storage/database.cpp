#include "storage/database.hpp"

#include <array>
#include <atomic>

#include <rocksdb/convenience.h>
#include <rocksdb/db.h>
#include <rocksdb/env.h>
#include <rocksdb/sst_file_writer.h>
#include <rocksdb/table.h>

#include "quadrille/error.hpp"
#include "storage/bytes.hpp"
#include "storage/store_directory.hpp"

namespace quadrille::storage {
namespace {

constexpr const char* root_key = "root";
/// Sorts after every page and before the root.
constexpr const char* pages_end_key = "q";
constexpr const char* memory_path = "/quadrille";

/// `p` and the number, big-endian so that new pages sort after old ones.
std::string page_key(PageNumber number) {
  std::string key = "p";
  for (int shift = 56; shift >= 0; shift -= 8) {
    key.push_back(static_cast<char>(static_cast<std::uint64_t>(number) >> shift));
  }
  return key;
}

void require(const rocksdb::Status& status, std::string_view action) {
  if (status.IsCorruption()) {
    throw_corruption(status.ToString());
  }
  if (!status.ok()) {
    throw IoError("cannot " + std::string(action) + ": " + status.ToString());
  }
}

/// Without it RocksDB writes a log of its own, even into a store that is only being read.
class SilentLogger final : public rocksdb::Logger {
 public:
  SilentLogger() : Logger(rocksdb::InfoLogLevel::NUM_INFO_LOG_LEVELS) {}
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
};

rocksdb::Options rocks_options() {
  // Pages arrive packed or compressed, and BlockCache keeps them in a form ready for use.
  rocksdb::BlockBasedTableOptions table;
  table.no_block_cache = true;
  table.checksum = rocksdb::kXXH3;

  rocksdb::Options options;
  options.table_factory.reset(rocksdb::NewBlockBasedTableFactory(table));
  options.compression = rocksdb::kNoCompression;
  options.info_log = std::make_shared<SilentLogger>();
  options.level_compaction_dynamic_level_bytes = true;
  options.write_buffer_size = std::size_t{16} << 20U;
  options.max_file_opening_threads = 1;
  options.stats_dump_period_sec = 0;
  options.stats_persist_period_sec = 0;
  options.allow_fallocate = false;
  return options;
}

}  // namespace

struct Database::Rocks {
  std::optional<StoreDirectory> directory;
  std::unique_ptr<rocksdb::Env> memory;
  rocksdb::Options options = rocks_options();
  std::unique_ptr<rocksdb::DB> db;
  std::atomic<std::uint64_t> next_page = 0;

  [[nodiscard]] std::string path() const {
    return directory ? directory->path().string() : memory_path;
  }

  [[nodiscard]] bool has_pages_from(PageNumber first) const {
    const rocksdb::Slice end(pages_end_key);
    rocksdb::ReadOptions bounded;
    bounded.iterate_upper_bound = &end;
    const std::unique_ptr<rocksdb::Iterator> iterator(db->NewIterator(bounded));
    iterator->Seek(page_key(first));
    require(iterator->status(), "read the store");
    return iterator->Valid();
  }
};

Database::Database(const DatabaseOptions& options)
    : options_(options), cache_(options.cache_bytes), rocks_(std::make_unique<Rocks>()) {
  if (options.directory) {
    rocks_->directory.emplace(*options.directory, options.mode);
  } else {
    rocks_->memory.reset(rocksdb::NewMemEnv(rocksdb::Env::Default()));
    rocks_->options.env = rocks_->memory.get();
  }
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
  rocks_->next_page = static_cast<std::uint64_t>(next_page);
  // A writer that was killed may have left pages behind.
  if (options.mode != OpenMode::read_only && rocks_->has_pages_from(next_page)) {
    discard_from(next_page);
  }
}

Database::~Database() {
  // With the log emptied, the next opening has nothing to replay. If this fails, the log serves.
  if (rocks_->directory && options_.mode != OpenMode::read_only) {
    rocks_->db->Flush(rocksdb::FlushOptions()).PermitUncheckedError();
  }
}

void Database::open() {
  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      options_.mode == OpenMode::read_only
          ? rocksdb::DB::OpenForReadOnly(rocks_->options, rocks_->path(), &db)
          : rocksdb::DB::Open(rocks_->options, rocks_->path(), &db);
  rocks_->db.reset(db);
  require(status, "open the store " + rocks_->path());
}

std::filesystem::path Database::scratch_directory() const {
  const bool has_own = rocks_->directory && options_.mode != OpenMode::read_only;
  return has_own ? rocks_->directory->scratch() : std::filesystem::temp_directory_path();
}

std::uint64_t Database::bytes() const {
  std::vector<rocksdb::Env::FileAttributes> files;
  require(rocks_->options.env->GetChildrenFileAttributes(rocks_->path(), &files),
          "list the store's files");
  std::uint64_t total = 0;
  for (const rocksdb::Env::FileAttributes& file : files) {
    total += file.size_bytes;
  }
  return total;
}

Database::Pin Database::pin() {
  rocksdb::DB* db = rocks_->db.get();
  return {db->GetSnapshot(), [db](const rocksdb::Snapshot* held) { db->ReleaseSnapshot(held); }};
}

Root Database::read_root() const {
  std::string bytes;
  const rocksdb::Status status = rocks_->db->Get(rocksdb::ReadOptions(), root_key, &bytes);
  if (status.IsNotFound()) {
    throw_corruption("its root is missing");
  }
  require(status, "read the store");
  return Root::decode(bytes);
}

std::string Database::read_page(PageNumber number, const Pin& pin) const {
  rocksdb::ReadOptions pinned;
  pinned.snapshot = pin.get();
  std::string bytes;
  const rocksdb::Status status = rocks_->db->Get(pinned, page_key(number), &bytes);
  if (status.IsNotFound()) {
    throw_corruption("page " + std::to_string(static_cast<std::uint64_t>(number)) + " is missing");
  }
  require(status, "read the store");
  return bytes;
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
    status = rocks_->db->IngestExternalFile({file}, ingestion);
  }
  rocks_->options.env->DeleteFile(file).PermitUncheckedError();
  require(status, "write to the store");
}

void Database::discard_from(PageNumber first) {
  const std::string begin_key = page_key(first);
  const rocksdb::Slice begin(begin_key);
  const rocksdb::Slice end(pages_end_key);
  rocksdb::DB& db = *rocks_->db;
  rocksdb::WriteOptions synced;
  synced.sync = true;
  require(db.DeleteRange(synced, db.DefaultColumnFamily(), begin, end), "discard unused pages");
  // Compaction returns the space, and spares whatever a snapshot still reads.
  require(db.CompactRange(rocksdb::CompactRangeOptions(), &begin, &end), "discard unused pages");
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
  rocksdb::WriteBatch batch;
  for (const PageBytes& page : added) {
    require(batch.Put(page_key(page.number), page.bytes), "commit");
  }
  for (const PageNumber number : dropped) {
    require(batch.Delete(page_key(number)), "commit");
  }
  require(batch.Put(root_key, root.encode()), "commit");
  rocksdb::WriteOptions synced;
  synced.sync = true;
  require(rocks_->db->Write(synced, &batch), "commit");
}

}  // namespace quadrille::storage
