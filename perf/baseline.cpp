#include <filesystem>
#include <memory>
#include <stdexcept>

#include <fmt/core.h>
#include <rocksdb/db.h>

#include "perf/output_file.hpp"
#include "perf/stopwatch.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"
#include "quadrille/store.hpp"
#include "storage/commits/rocks.hpp"

namespace quadrille::perf {
namespace {

/// The median of many writes of about a triple's size, in a database that is then removed.
double synced_write_seconds(const std::string& folder) {
  constexpr int writes = 500;
  rocksdb::Options options = storage::rocks_options();
  options.create_if_missing = true;
  // A store reserves its log's blocks in advance too.
  options.allow_fallocate = true;
  rocksdb::DB* opened = nullptr;
  storage::require(rocksdb::DB::Open(options, folder, &opened), "create " + folder);
  std::unique_ptr<rocksdb::DB> database(opened);

  rocksdb::WriteOptions synced;
  synced.sync = true;
  const std::string value(200, 'x');
  std::vector<double> times(writes);
  for (int write = 0; write < writes; ++write) {
    times[write] = seconds_for([&] {
      storage::require(database->Put(synced, std::to_string(write), value), "write to " + folder);
    });
  }
  database.reset();
  std::filesystem::remove_all(folder);
  return median(times);
}

/// Only once, because a command, too, pays for whatever RocksDB sets up at its first use.
double open_seconds(const std::string& store) {
  return seconds_for([&] {
    rocksdb::DB* opened = nullptr;
    storage::require(rocksdb::DB::OpenForReadOnly(storage::rocks_options(), store, &opened),
                     "open " + store);
    const std::unique_ptr<rocksdb::DB> closed_at_once(opened);
  });
}

}  // namespace

void BaselineVerb::run() const {
  if (write_folder.empty() == open_store.empty()) {
    throw std::invalid_argument("give either --write or --open");
  }
  if (!open_store.empty() && !Store::exists(open_store)) {
    throw IoError("there is no store at " + open_store);
  }
  const double seconds =
      open_store.empty() ? synced_write_seconds(write_folder) : open_seconds(open_store);
  OutputFile("-").write(fmt::format("{:.6f}\n", seconds));
}

}  // namespace quadrille::perf
