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

ExitStatus OptimizeVerb::run(const Resources& resources) const {
  const auto start = std::chrono::steady_clock::now();
  OptimizeOptions options{.layout = layout_argument(layout)};
  Store target = open_existing(store, store_options(resources), OpenMode::read_write);
  const StoreInfo before = target.info();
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
  return ExitStatus::done;
}

}  // namespace quadrille::cli
