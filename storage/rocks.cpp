#include "storage/rocks.hpp"

#include <rocksdb/env.h>
#include <rocksdb/table.h>

#include "quadrille/error.hpp"
#include "storage/bytes.hpp"
#include "storage/file_descriptor.hpp"

namespace quadrille::storage {
namespace {

/// Without it RocksDB writes a log of its own, even into a store that is only being read.
class SilentLogger final : public rocksdb::Logger {
 public:
  SilentLogger() : Logger(rocksdb::InfoLogLevel::NUM_INFO_LOG_LEVELS) {}
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
};

}  // namespace

void require(const rocksdb::Status& status, std::string_view action) {
  if (status.IsCorruption()) {
    throw_corruption(status.ToString());
  }
  if (!status.ok()) {
    throw IoError("cannot " + std::string(action) + ": " + status.ToString());
  }
}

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
  // Only the log's last record may be cut short. Damage before it would lose commits.
  options.wal_recovery_mode = rocksdb::WALRecoveryMode::kTolerateCorruptedTailRecords;
  options.max_manifest_file_size = std::size_t{1} << 20U;
  options.max_open_files = static_cast<int>(descriptor_limit() / 2);
  return options;
}

}  // namespace quadrille::storage
