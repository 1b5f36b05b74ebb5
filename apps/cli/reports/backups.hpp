#pragma once

#include <cstdint>
#include <string>

#include "quadrille/backup.hpp"

namespace quadrille::cli {

std::string backup_text(const BackupInfo& backup);

/// Removes all but the latest, and says so.
void prune_backups(const Backups& backups, std::size_t keep);

}  // namespace quadrille::cli
