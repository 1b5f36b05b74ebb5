#include <iostream>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/reports/backups.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

struct BackupVerb {
  std::string store;
  std::string backups;
  std::optional<std::uint32_t> keep;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void BackupVerb::declare(Syntax& syntax) {
  syntax.summary = "Add a backup of a store to a folder, while writes go on";
  add_existing_store(syntax, store);
  syntax.add("BACKUPS", &backups, "The folder, created if need be").required();
  add_keep(syntax, keep);
  syntax.examples = {"quadrille backup shop.db shop.backups --keep 7"};
}

ExitStatus BackupVerb::run(const StoreOptions& resources) const {
  const Store source = open_existing(store, resources, OpenMode::read_only);
  const Interruption interruption;
  const BackupInfo backup = source.backup(backups, interruption.token());
  std::cerr << "Made " << backup_text(backup) << '\n';
  if (keep) {
    prune_backups(Backups(backups), *keep);
  }
  return ExitStatus::done;
}

}  // namespace

Verb backup_verb() {
  return verb_of<BackupVerb>("backup");
}

}  // namespace quadrille::cli
