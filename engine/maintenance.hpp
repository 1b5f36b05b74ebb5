#pragma once

#include <filesystem>
#include <stop_token>
#include <string>
#include <vector>

#include "engine/state/view.hpp"
#include "quadrille/backup.hpp"

// Both open the store's files afresh and read-only. So they see what is on the disk rather than in
// the cache, and work alike beside a writer in this process or in another.
namespace quadrille::engine {

/// Store::check.
std::vector<std::string> check_store(const View& view, const std::stop_token& stop);

/// Store::backup.
BackupInfo back_up_store(const View& view, const std::filesystem::path& backups,
                         const std::stop_token& stop);

}  // namespace quadrille::engine
