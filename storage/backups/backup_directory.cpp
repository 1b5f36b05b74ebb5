#include "storage/backups/backup_directory.hpp"

#include <sstream>

#include <fcntl.h>
#include <rocksdb/db.h>
#include <rocksdb/utilities/backup_engine.h>

#include "quadrille/error.hpp"
#include "storage/backups/backup_seals.hpp"
#include "storage/commits/database.hpp"
#include "storage/commits/rocks.hpp"
#include "storage/files/mark_file.hpp"
#include "storage/files/store_directory.hpp"

namespace quadrille {
namespace storage {
namespace {

/// It is also the mark of the latest backup's id.
constexpr std::string_view backups_marker_name = "QUADRILLE-BACKUPS";

/// A folder of backups, checked and locked: by one process that changes it, or by any that read.
class BackupDirectory {
 public:
  enum class Use : std::uint8_t { read, change, create };

  BackupDirectory(const std::filesystem::path& path, Use use, rocksdb::Env* database_files)
      : name_("the backups in " + path.string()) {
    try {
      if (use == Use::create && (!exists(path) || (is_directory(path) && is_empty(path)))) {
        create_directories(path);
        FileDescriptor(path / backups_marker_name, O_WRONLY | O_CREAT).sync();
        FileDescriptor(path / "..", O_RDONLY | O_DIRECTORY).sync();
      }
      if (!exists(path / backups_marker_name)) {
        throw IoError(path.string() + " is not a folder of Quadrille backups" +
                      (use == Use::create ? ", and a new one must be empty" : ""));
      }
    } catch (const std::filesystem::filesystem_error& error) {
      throw IoError("cannot open " + name_ + ": " + error.code().message());
    }
    lock_ = FileDescriptor(path, O_RDONLY | O_DIRECTORY);
    if (!lock_.try_lock(use == Use::read ? FileDescriptor::Lock::shared
                                         : FileDescriptor::Lock::exclusive)) {
      throw StoreInUseError(name_ + " are in use by another process");
    }
    latest_id_ = static_cast<std::uint32_t>(read_mark(path / backups_marker_name));
    open(path, use, database_files);
  }

  [[nodiscard]] const rocksdb::BackupEngineReadOnlyBase& reader() const {
    return writer_ != nullptr ? static_cast<rocksdb::BackupEngineReadOnlyBase&>(*writer_)
                              : *reader_;
  }
  rocksdb::BackupEngine& writer() { return *writer_; }

  [[nodiscard]] std::vector<BackupInfo> list() const {
    std::vector<rocksdb::BackupInfo> whole;
    std::vector<rocksdb::BackupID> damaged;
    if (writer_ != nullptr || reader_ != nullptr) {
      reader().GetBackupInfo(&whole);
      reader().GetCorruptedBackups(&damaged);
    }
    std::vector<BackupInfo> backups;
    for (const rocksdb::BackupInfo& each : whole) {
      BackupInfo& info = backups.emplace_back(BackupInfo{
          each.backup_id, std::chrono::system_clock::from_time_t(each.timestamp), each.size});
      std::istringstream(each.app_metadata) >> info.format_version >> info.quads;
    }
    for (const rocksdb::BackupID id : damaged) {
      backups.push_back({.id = id, .damaged = true});
    }
    std::sort(backups.begin(), backups.end(),
              [](const BackupInfo& left, const BackupInfo& right) { return left.id < right.id; });
    if (latest_id_ > (backups.empty() ? 0 : backups.back().id)) {
      backups.push_back({.id = latest_id_, .damaged = true});
    }
    return backups;
  }

  /// The one with this id, or else the latest. An older one never stands in for one that is
  /// damaged.
  [[nodiscard]] BackupInfo choose(std::optional<std::uint32_t> id) const {
    std::vector<BackupInfo> backups = list();
    std::erase_if(backups, [&](const BackupInfo& each) { return id && each.id != *id; });
    if (backups.empty()) {
      throw RequestError("there is no backup" + (id ? " " + std::to_string(*id) : "") + " among " +
                         name_);
    }
    if (backups.back().damaged) {
      throw CorruptionError("backup " + std::to_string(backups.back().id) + " among " + name_ +
                            " is damaged");
    }
    return backups.back();
  }

  /// Reads all of a backup's files against their checksums.
  [[nodiscard]] rocksdb::Status verify(std::uint32_t id) const {
    constexpr bool with_checksums = true;
    return reader().VerifyBackup(id, with_checksums);
  }

  /// Copies a backup's files into a folder. Nothing else may be called afterwards.
  void extract(std::uint32_t id, const std::filesystem::path& folder) {
    const rocksdb::Status status = reader_->RestoreDBFromBackup(id, folder, folder);
    // After a failure the engine's thread goes on copying, until the engine is destroyed.
    reader_.reset();
    require_intact(status, id);
  }

  /// Reports a failure as damage to the backup, rather than to a store.
  void require_intact(const rocksdb::Status& status, std::uint32_t id) const {
    if (status.IsCorruption() || status.IsNotFound() || status.IsPathNotFound()) {
      throw CorruptionError("backup " + std::to_string(id) + " among " + name_ +
                            " is damaged: " + status.ToString());
    }
    require(status, "use backup " + std::to_string(id) + " among " + name_);
  }

 private:
  void open(const std::filesystem::path& path, Use use, rocksdb::Env* database_files) {
    rocksdb::BackupEngineOptions options(path, files_.get());
    if (use != Use::read) {
      remove_stale_seals(path);
      rocksdb::BackupEngine* engine = nullptr;
      require(rocksdb::BackupEngine::Open(options, database_files, &engine), "open " + name_);
      writer_.reset(engine);
    } else if (std::error_code ignored; exists(path / "meta", ignored)) {
      rocksdb::BackupEngineReadOnly* engine = nullptr;
      require(rocksdb::BackupEngineReadOnly::Open(options, database_files, &engine),
              "open " + name_);
      reader_.reset(engine);
    }
  }

  std::string name_;
  FileDescriptor lock_;
  std::uint32_t latest_id_ = 0;
  std::unique_ptr<rocksdb::Env> files_ = rocksdb::NewCompositeEnv(seal_checking_files());
  std::unique_ptr<rocksdb::BackupEngine> writer_;
  std::unique_ptr<rocksdb::BackupEngineReadOnly> reader_;
};

BackupDirectory open_backups(const std::filesystem::path& path, BackupDirectory::Use use) {
  return {path, use, rocksdb::Env::Default()};
}

Root read_restored_root(const std::filesystem::path& folder) {
  rocksdb::DB* opened = nullptr;
  require(rocksdb::DB::OpenForReadOnly(rocks_options(), folder, &opened), "read the backup");
  const std::unique_ptr<rocksdb::DB> db(opened);
  return read_root_of(*db);
}

}  // namespace

BackupInfo create_backup(Database& database, std::uint64_t quads,
                         const std::filesystem::path& backups, const std::stop_token& stop) {
  rocksdb::DB& db = database.for_backup();
  BackupDirectory directory(backups, BackupDirectory::Use::create, db.GetEnv());
  const std::stop_callback stopper(stop, [&] { directory.writer().StopBackup(); });
  const std::string metadata = std::to_string(format_version) + ' ' + std::to_string(quads);
  rocksdb::BackupID id = 0;
  const rocksdb::Status status = directory.writer().CreateNewBackupWithMetadata(
      rocksdb::CreateBackupOptions(), &db, metadata, &id);
  if (!status.ok() && stop.stop_requested()) {
    throw CancelledError("the backup was cancelled");
  }
  require(status, "back up to " + backups.string());
  // The engine trusts the files that the folder has already, which may have decayed since.
  if (const rocksdb::Status verdict = directory.verify(id); !verdict.ok()) {
    directory.writer().DeleteBackup(id).PermitUncheckedError();
    if (verdict.IsCorruption()) {
      throw CorruptionError("cannot back up to " + backups.string() +
                            ": a file there is damaged, " +
                            "so start a new folder: " + verdict.ToString());
    }
    require(verdict, "back up to " + backups.string());
  }
  seal_backup(backups, id);
  MarkWriter(backups / backups_marker_name).write(id);
  return directory.choose(id);
}

}  // namespace storage

using storage::BackupDirectory;

std::vector<BackupInfo> Backups::list() const {
  return storage::open_backups(directory_, BackupDirectory::Use::read).list();
}

BackupInfo Backups::verify(std::optional<std::uint32_t> id) const {
  const BackupDirectory backups = storage::open_backups(directory_, BackupDirectory::Use::read);
  const BackupInfo chosen = backups.choose(id);
  backups.require_intact(backups.verify(chosen.id), chosen.id);
  return chosen;
}

std::size_t Backups::prune(std::size_t keep) const {
  if (keep == 0) {
    throw RequestError("pruning must keep at least one backup");
  }
  BackupDirectory backups = storage::open_backups(directory_, BackupDirectory::Use::change);
  std::vector<BackupInfo> older = backups.list();
  // A damaged backup does not count as one that is kept.
  for (; keep > 0 && older.size() > keep; older.pop_back()) {
    if (!older.back().damaged && backups.verify(older.back().id).ok()) {
      --keep;
    }
  }
  if (keep > 0) {
    older.clear();
  }
  for (const BackupInfo& backup : older) {
    storage::require(backups.writer().DeleteBackup(backup.id), "prune " + directory_.string());
  }
  storage::require(backups.writer().GarbageCollect(), "prune " + directory_.string());
  storage::remove_stale_seals(directory_);
  return older.size();
}

BackupInfo Backups::restore(const std::filesystem::path& store,
                            std::optional<std::uint32_t> id) const {
  BackupDirectory backups = storage::open_backups(directory_, BackupDirectory::Use::read);
  const BackupInfo chosen = backups.choose(id);
  if (chosen.format_version != storage::format_version) {
    throw IoError("backup " + std::to_string(chosen.id) + " has format " +
                  std::to_string(chosen.format_version) + ", and this version of Quadrille reads " +
                  "format " + std::to_string(storage::format_version));
  }
  storage::StoreDirectory::create_from(store, [&](const std::filesystem::path& files) {
    backups.extract(chosen.id, files);
    return storage::read_restored_root(files).next_page;
  });
  return chosen;
}

}  // namespace quadrille
