#include "storage/commits/rocks.hpp"

#include <rocksdb/env.h>
#include <rocksdb/filter_policy.h>
#include <rocksdb/listener.h>
#include <rocksdb/table.h>

#include "quadrille/error.hpp"
#include "storage/bytes.hpp"
#include "storage/files/file_descriptor.hpp"

namespace quadrille::storage {
namespace {

/// Without it RocksDB writes a log of its own, even into a store that is only being read.
class SilentLogger final : public rocksdb::Logger {
 public:
  SilentLogger() : Logger(rocksdb::InfoLogLevel::NUM_INFO_LOG_LEVELS) {}
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
};

/// After a full disk RocksDB would resume by itself, on a thread of its own, and can fail an
/// assertion there. Opening the store again is the one way to recover.
class NoAutomaticRecovery final : public rocksdb::EventListener {
 public:
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason /*reason*/, rocksdb::Status /*error*/,
                            bool* recovers) override {
    *recovers = false;
  }
};

/// RocksDB repeats itself, and names a missing file by the old extension that it tried last.
std::string describe_damage(const rocksdb::Status& status) {
  std::string text = status.ToString();
  for (const std::string_view repeated = "Corruption: "; text.starts_with(repeated);) {
    text.erase(0, repeated.size());
  }
  if (const std::size_t place = text.rfind(".ldb"); place != std::string::npos) {
    text.replace(place, 4, ".sst");
  }
  return text;
}

}  // namespace

void require(const rocksdb::Status& status, std::string_view action) {
  if (status.IsCorruption()) {
    throw_corruption(describe_damage(status));
  }
  if (!status.ok()) {
    throw IoError("cannot " + std::string(action) + ": " + status.ToString());
  }
}

rocksdb::Options rocks_options() {
  // Pages arrive packed or compressed, and BlockCache keeps them in a form ready for use.
  rocksdb::BlockBasedTableOptions table;
  table.no_block_cache = true;
  // Otherwise what is written would depend on the version of RocksDB.
  table.format_version = 5;
  table.checksum = rocksdb::kXXH3;
  // The files of recent commits span all page numbers, for those that they drop.
  table.filter_policy.reset(rocksdb::NewBloomFilterPolicy(10));

  rocksdb::Options options;
  options.table_factory.reset(rocksdb::NewBlockBasedTableFactory(table));
  options.compression = rocksdb::kNoCompression;
  options.info_log = std::make_shared<SilentLogger>();
  options.listeners.push_back(std::make_shared<NoAutomaticRecovery>());
  options.max_bgerror_resume_count = 0;
  options.level_compaction_dynamic_level_bytes = true;
  options.write_buffer_size = std::size_t{16} << 20U;
  options.max_file_opening_threads = 1;
  options.stats_dump_period_sec = 0;
  options.stats_persist_period_sec = 0;
  options.allow_fallocate = false;
  // Every table file would otherwise have the name of the host, and take it into backups.
  options.db_host_id = "";
  // Only the log's last record may be cut short. Damage before it would lose commits.
  options.wal_recovery_mode = rocksdb::WALRecoveryMode::kTolerateCorruptedTailRecords;
  options.max_manifest_file_size = std::size_t{1} << 20U;
  options.max_open_files = static_cast<int>(descriptor_limit() / 2);
  return options;
}

Root read_root_of(rocksdb::DB& db) {
  std::string bytes;
  const rocksdb::Status status = db.Get(rocksdb::ReadOptions(), root_key, &bytes);
  if (status.IsNotFound()) {
    throw_corruption("its root is missing");
  }
  require(status, "read the store");
  return Root::decode(bytes);
}

void remove_empty_logs(const std::filesystem::path& store) {
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(store, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    std::error_code ignored;
    if (entry->path().extension() == ".log" && entry->file_size(ignored) == 0) {
      remove(entry->path(), ignored);
    }
  }
}

}  // namespace quadrille::storage
