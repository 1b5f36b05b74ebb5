#include "apps/cli/reports/backups.hpp"

#include <iostream>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

struct BackupsVerb {
  std::string backups;
  bool verify = false;
  std::optional<std::uint32_t> keep;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void BackupsVerb::declare(Syntax& syntax) {
  syntax.summary = "List, verify or prune the backups in a folder";
  syntax.add("BACKUPS", &backups, "A folder of backups").required();
  syntax.add("--verify", &verify, "Reads each against its checksums");
  add_keep(syntax, keep);
  syntax.examples = {"quadrille backups shop.backups --verify"};
}

ExitStatus BackupsVerb::run(const StoreOptions& /*resources*/) const {
  const Backups folder(backups);
  if (keep) {
    prune_backups(folder, *keep);
  }
  std::string listing;
  ExitStatus verdict = ExitStatus::done;
  for (BackupInfo& backup : folder.list()) {
    try {
      if (verify) {
        folder.verify(backup.id);
      }
    } catch (const CorruptionError& error) {
      std::cerr << "quadrille: " << error.what() << '\n';
      backup.damaged = true;
    }
    if (backup.damaged) {
      verdict = ExitStatus::store_failure;
    }
    listing += backup_text(backup) + (verify && !backup.damaged ? ", verified\n" : "\n");
  }
  const StandardOutput output(verdict);
  output.stream() << listing;
  output.finish();
  return verdict;
}

}  // namespace

Verb backups_verb() {
  return verb_of<BackupsVerb>("backups");
}

}  // namespace quadrille::cli
