#include <ostream>

#include "apps/cli/arguments.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {

ExitStatus CheckVerb::run(const Resources& resources) const {
  const Store checked = open_existing(store, store_options(resources), OpenMode::read_only);
  const Interruption interruption;
  const std::vector<std::string> problems = checked.check(interruption.token());
  StandardOutput output;
  for (const std::string& problem : problems) {
    output.stream() << problem << '\n';
  }
  output.stream() << (problems.empty() ? "The store is sound\n"
                                       : "The store is damaged: " +
                                             notation::count_text(problems.size(), "problem") +
                                             ". Restore it from a backup\n");
  output.finish();
  return problems.empty() ? ExitStatus::done : ExitStatus::store_failure;
}

}  // namespace quadrille::cli
