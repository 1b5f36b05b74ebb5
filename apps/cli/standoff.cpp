#include <iostream>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/search.hpp"

namespace quadrille::cli {

ExitStatus StandoffVerb::run(const Resources& resources) const {
  const Term node = Term::iri(iri_argument("VALUE", value));
  if (!imported) {
    const Snapshot snapshot = open_for_reading(store, store_options(resources)).snapshot();
    StandardOutput output;
    search::write_markup(snapshot, node, output.stream());
    output.finish();
    return ExitStatus::done;
  }
  const Term owner = Term::iri(iri_argument("--resource", resource));
  const Term link = Term::iri(iri_argument("--property", property));
  write_to_store(store, store_options(resources), [&](Store& target) {
    Transaction transaction = target.begin();
    search::set_value(transaction, owner, link, input_argument(*imported), {.node = node});
    transaction.commit();
  });
  std::cerr << "Imported " << *imported << " as " << node << '\n';
  return ExitStatus::done;
}

}  // namespace quadrille::cli
