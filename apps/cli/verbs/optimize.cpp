#include <algorithm>
#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/reports/progress_line.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/store.hpp"

namespace quadrille::cli {
namespace {

struct OptimizeVerb {
  std::string store;
  std::optional<std::string> layout;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void OptimizeVerb::declare(Syntax& syntax) {
  syntax.summary = "Rebuild a store: lay its tables anew, drop unused terms, compact";
  add_existing_store(syntax, store);
  add_layout(syntax, layout);
  syntax.notes = "No statement changes. It needs room on the disk for a second copy of the store.";
  syntax.examples = {"quadrille optimize shop.db",
                     "quadrille optimize shop.db --layout layout.ttl"};
}

bool has_constraints(const Schema& schema) {
  const auto is_strict = [](const auto& table) { return table.strict; };
  return schema.closed || std::any_of(schema.tables.begin(), schema.tables.end(), is_strict) ||
         std::any_of(schema.links.begin(), schema.links.end(), is_strict);
}

ExitStatus OptimizeVerb::run(const StoreOptions& resources) const {
  const auto start = std::chrono::steady_clock::now();
  OptimizeOptions options{.layout = layout_argument(layout)};
  Store target = open_existing(store, resources, OpenMode::read_write);
  const StoreInfo before = target.info();
  const bool had_constraints = has_constraints(target.snapshot().schema());
  {
    const Interruption interruption;
    ProgressLine progress;
    options.stop = interruption.token();
    options.on_progress = progress.listener();
    target.optimize(options);
  }
  const StoreInfo after = target.info();
  std::cerr << fmt::format("Optimized in {}: {}, {} (was {}), {} (was {})\n",
                           notation::duration_text(std::chrono::steady_clock::now() - start),
                           notation::count_text(after.tables, "table"),
                           notation::count_text(after.terms, "term"),
                           notation::count_text(before.terms), notation::size_text(after.bytes),
                           notation::size_text(before.bytes));
  if (had_constraints && !has_constraints(target.snapshot().schema())) {
    std::cerr << "The new layout enforces none of the constraints that the old one declared\n";
  }
  return ExitStatus::done;
}

}  // namespace

Verb optimize_verb() {
  return verb_of<OptimizeVerb>("optimize");
}

}  // namespace quadrille::cli
