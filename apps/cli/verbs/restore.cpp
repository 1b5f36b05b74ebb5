#include <iostream>

#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/reports/backups.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

struct RestoreVerb {
  std::string backups;
  std::string store;
  std::optional<std::uint32_t> id;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void RestoreVerb::declare(Syntax& syntax) {
  syntax.summary = "Make a new store from a backup";
  syntax.add("BACKUPS", &backups, "A folder of backups").required();
  syntax.add("STORE", &store, "A directory that is missing or empty").required();
  syntax.add("--id", &id, "Which backup (default: the latest)").takes("N");
  syntax.examples = {"quadrille restore shop.backups recovered.db --id 3"};
}

ExitStatus RestoreVerb::run(const StoreOptions& /*resources*/) const {
  require_store_path(store);
  const BackupInfo backup = Backups(backups).restore(store, id);
  std::cerr << "Restored " << backup_text(backup) << '\n';
  return ExitStatus::done;
}

}  // namespace

Verb restore_verb() {
  return verb_of<RestoreVerb>("restore");
}

}  // namespace quadrille::cli
