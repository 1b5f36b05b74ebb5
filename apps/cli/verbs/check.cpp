#include <ostream>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

struct CheckVerb {
  std::string store;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void CheckVerb::declare(Syntax& syntax) {
  syntax.summary = "Read a whole store, and say what is wrong with it";
  add_existing_store(syntax, store);
  syntax.notes = "The exit status is 3 if it is damaged.";
  syntax.examples = {"quadrille check shop.db"};
}

ExitStatus CheckVerb::run(const StoreOptions& resources) const {
  const Store checked = open_existing(store, resources, OpenMode::read_only);
  const Interruption interruption;
  const std::vector<std::string> problems = checked.check(interruption.token());
  const ExitStatus verdict = problems.empty() ? ExitStatus::done : ExitStatus::store_failure;
  const StandardOutput output(verdict);
  for (const std::string& problem : problems) {
    output.stream() << problem << '\n';
  }
  output.stream() << (problems.empty() ? "The store is sound\n"
                                       : "The store is damaged: " +
                                             notation::count_text(problems.size(), "problem") +
                                             ". Restore it from a backup\n");
  output.finish();
  return verdict;
}

}  // namespace

Verb check_verb() {
  return verb_of<CheckVerb>("check");
}

}  // namespace quadrille::cli
