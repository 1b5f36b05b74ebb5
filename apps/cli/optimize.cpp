#include <algorithm>
#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/progress_line.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/store.hpp"

namespace quadrille::cli {
namespace {

bool has_constraints(const Schema& schema) {
  const auto is_strict = [](const auto& table) { return table.strict; };
  return schema.closed || std::any_of(schema.tables.begin(), schema.tables.end(), is_strict) ||
         std::any_of(schema.links.begin(), schema.links.end(), is_strict);
}

}  // namespace

ExitStatus OptimizeVerb::run(const Resources& resources) const {
  const auto start = std::chrono::steady_clock::now();
  OptimizeOptions options{.layout = layout_argument(layout)};
  Store target = open_existing(store, store_options(resources), OpenMode::read_write);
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

}  // namespace quadrille::cli
