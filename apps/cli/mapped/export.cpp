#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {
namespace {

struct ExportVerb {
  std::string store;
  std::string database;
  std::vector<std::string> shards;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void ExportVerb::declare(Syntax& syntax) {
  syntax.summary = "Write a store to a SQL database as typed tables, and print their mapping";
  add_read_store(syntax, store);
  syntax.add("DATABASE", &database, "sqlite:FILE or postgresql://USER@HOST/DATABASE").required();
  syntax.add("--shard", &shards, "Partitions each table by subject over DATABASE and these")
      .takes("postgresql://...");
  syntax.notes = "Keep the mapping: it is the way back from the tables to the graph.";
  syntax.examples = {"quadrille export shop.db sqlite:shop.sqlite > shop.r3m.ttl",
                     "quadrille export shop.db postgresql://one/shop --shard postgresql://two/shop "
                     "> shop.r3m.ttl"};
}

ExitStatus ExportVerb::run(const StoreOptions& resources) const {
  require_database(database);
  for (const std::string& shard : shards) {
    require_database(shard);
  }
  const auto start = std::chrono::steady_clock::now();
  const Interruption interruption;
  const Snapshot snapshot =
      open_for_reading(store, resources, {.stop = interruption.token()}).snapshot();
  const StandardOutput output(std::nullopt);
  const mapped::ExportReport report =
      mapped::export_to(snapshot, database, output.stream(), {shards, interruption.token()});
  output.finish();
  std::cerr << fmt::format("Exported {} in {}: {}, and {} in the table for those that fit none\n",
                           notation::count_text(report.statements, "statement"),
                           notation::duration_text(std::chrono::steady_clock::now() - start),
                           notation::count_text(report.tables, "table"),
                           notation::count_text(report.others, "statement"));
  return ExitStatus::done;
}

}  // namespace

Verb export_verb() {
  return verb_of<ExportVerb>("export");
}

}  // namespace quadrille::cli
