#include <iostream>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {
namespace {

struct MapVerb {
  std::string database;
  std::optional<std::string> base;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void MapVerb::declare(Syntax& syntax) {
  syntax.summary = "Print a mapping that shows a SQL database as a graph";
  syntax.add("DATABASE", &database, "sqlite:FILE or postgresql://USER@HOST/DATABASE").required();
  syntax.add("--base", &base, "Starts every IRI (default: http://example.org/)").takes("IRI");
  syntax.notes = "PostgreSQL's password may be in the address, in $PGPASSWORD or in ~/.pgpass.";
  syntax.examples = {
      "quadrille map sqlite:library.sqlite --base https://library.example/ > library.r3m.ttl",
      "quadrille dump sqlite:library.sqlite --mapping library.r3m.ttl"};
}

ExitStatus MapVerb::run(const StoreOptions& /*resources*/) const {
  require_database(database);
  const StandardOutput output;
  const std::vector<std::string> omissions = mapped::write_mapping(
      database, output.stream(),
      base ? mapped::MapOptions{iri_argument("--base", *base)} : mapped::MapOptions());
  output.finish();
  for (const std::string& omission : omissions) {
    std::cerr << "quadrille: " << omission << '\n';
  }
  return ExitStatus::done;
}

}  // namespace

Verb map_verb() {
  return verb_of<MapVerb>("map");
}

}  // namespace quadrille::cli
