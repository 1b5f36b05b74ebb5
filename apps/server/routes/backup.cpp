#include <fmt/chrono.h>

#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_backup(Call& call) {
  call.parameters.allow_only("/backup", {});
  const ServerOptions& options = call.services.options;
  if (!options.backups) {
    throw http::Refusal(http::Status::forbidden, "the server was started without --backups");
  }
  const std::unique_lock turn(call.services.backup_turn, std::try_to_lock);
  if (!turn) {
    throw http::Refusal(http::Status::conflict, "a backup is in progress");
  }
  const BackupInfo backup =
      call.services.store.current().backup(*options.backups, call.cancellation());
  if (options.kept_backups) {
    Backups(*options.backups).prune(*options.kept_backups);
  }
  call.response.body("application/json")
      << fmt::format(R"({{"id": {}, "date": "{:%Y-%m-%dT%H:%M:%S}Z", "quads": {}, "bytes": {}}})",
                     backup.id, fmt::gmtime(std::chrono::system_clock::to_time_t(backup.date)),
                     backup.quads, backup.bytes)
      << '\n';
}

}  // namespace quadrille::server
