#include <iostream>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/search.hpp"

namespace quadrille::cli {
namespace {

struct StandoffVerb {
  std::string store;
  std::string value;
  std::optional<std::string> imported;
  std::string resource;
  std::string property;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void StandoffVerb::declare(Syntax& syntax) {
  syntax.summary = "Write a text with its tags as XML, or import XML as such a text";
  add_existing_store(syntax, store);
  syntax.add("VALUE", &value, "The IRI of the text's node").required();
  syntax
      .add("--import", &imported, "Makes VALUE of it, as a new version of any value that is there")
      .takes("FILE")
      .needs("--resource")
      .needs("--property");
  syntax.add("--resource", &resource, "What has the text").takes("IRI").needs("--import");
  syntax.add("--property", &property, "By which it has it").takes("IRI").needs("--import");
  syntax.examples = {
      "quadrille standoff letters.db urn:text:7 --import 7.xml --resource urn:letter:7 --property "
      "urn:text",
      "quadrille standoff letters.db urn:text:7 > 7.xml"};
}

ExitStatus StandoffVerb::run(const StoreOptions& resources) const {
  if (!imported) {
    const Snapshot snapshot = open_for_reading(store, resources).snapshot();
    const StandardOutput output;
    search::write_markup(snapshot, name_argument("VALUE", value, snapshot.prefixes()),
                         output.stream());
    output.finish();
    return ExitStatus::done;
  }
  Store target = open_existing(store, resources, OpenMode::read_write);
  const Prefixes prefixes = target.snapshot().prefixes();
  const Term node = name_argument("VALUE", value, prefixes);
  Transaction transaction = target.begin();
  search::set_value(transaction, name_argument("--resource", resource, prefixes),
                    name_argument("--property", property, prefixes), input_argument(*imported),
                    {.node = node});
  transaction.commit();
  std::cerr << "Imported " << *imported << " as " << node << '\n';
  return ExitStatus::done;
}

}  // namespace

Verb standoff_verb() {
  return verb_of<StandoffVerb>("standoff");
}

}  // namespace quadrille::cli
