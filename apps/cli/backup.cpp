#include <iostream>

#include <fmt/chrono.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/database_access.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

std::string backup_text(const BackupInfo& backup) {
  if (backup.damaged) {
    return fmt::format("backup {}: damaged", backup.id);
  }
  return fmt::format("backup {}: {:%Y-%m-%dT%H:%M:%S}Z, {}, {}", backup.id,
                     fmt::gmtime(std::chrono::system_clock::to_time_t(backup.date)),
                     notation::count_text(backup.quads, "statement"),
                     notation::size_text(backup.bytes));
}

void prune_backups(const Backups& backups, std::size_t keep) {
  const std::size_t removed = backups.prune(keep);
  std::cerr << "Removed " << notation::count_text(removed, "older backup") << '\n';
}

}  // namespace

ExitStatus BackupVerb::run(const Resources& resources) const {
  const Store source = open_existing(store, store_options(resources), OpenMode::read_only);
  const Interruption interruption;
  const BackupInfo backup = source.backup(backups, interruption.token());
  std::cerr << "Made " << backup_text(backup) << '\n';
  if (keep) {
    prune_backups(Backups(backups), *keep);
  }
  return ExitStatus::done;
}

ExitStatus BackupsVerb::run(const Resources& /*resources*/) const {
  const Backups folder(backups);
  if (keep) {
    prune_backups(folder, *keep);
  }
  StandardOutput output;
  bool is_all_well = true;
  for (BackupInfo& backup : folder.list()) {
    try {
      if (verify) {
        folder.verify(backup.id);
      }
    } catch (const CorruptionError& error) {
      std::cerr << "quadrille: " << error.what() << '\n';
      backup.damaged = true;
    }
    is_all_well = is_all_well && !backup.damaged;
    output.stream() << backup_text(backup) << (verify && !backup.damaged ? ", verified\n" : "\n");
  }
  output.finish();
  return is_all_well ? ExitStatus::done : ExitStatus::store_failure;
}

ExitStatus RestoreVerb::run(const Resources& /*resources*/) const {
  refuse_database(store);
  const BackupInfo backup = Backups(backups).restore(store, id);
  std::cerr << "Restored " << backup_text(backup) << '\n';
  return ExitStatus::done;
}

}  // namespace quadrille::cli
