#include "apps/cli/reports/backups.hpp"

#include <iostream>

#include <fmt/chrono.h>

#include "apps/notation/quantities.hpp"

namespace quadrille::cli {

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

}  // namespace quadrille::cli
