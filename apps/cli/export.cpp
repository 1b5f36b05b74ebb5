#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/database_access.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {

ExitStatus ExportVerb::run(const Resources& resources) const {
  require_database(database);
  for (const std::string& shard : shards) {
    require_database(shard);
  }
  const auto start = std::chrono::steady_clock::now();
  const Interruption interruption;
  const Snapshot snapshot =
      open_for_reading(store, store_options(resources), {.stop = interruption.token()}).snapshot();
  StandardOutput output;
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

}  // namespace quadrille::cli
