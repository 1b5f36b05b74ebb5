#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/endpoint_access.hpp"
#include "apps/cli/feedback_report.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {

ExitStatus UpdateVerb::run(const Resources& resources) const {
  RequestText text = read_request(request);

  const auto timeout =
      timeout_seconds ? std::optional(timeout_argument(*timeout_seconds)) : std::nullopt;
  const FeedbackReport findings(feedback);
  const auto start = std::chrono::steady_clock::now();
  const Interruption interruption;
  const QueryOptions options{.asserted = asserted,
                             .allow_local_files = true,
                             .allowed_addresses = allowed_addresses,
                             .on_mismatch = findings.on_mismatch(),
                             .timeout = timeout,
                             .stop = interruption.token()};
  const auto duration = [&] {
    return notation::duration_text(std::chrono::steady_clock::now() - start);
  };
  if (const std::optional<Endpoint> endpoint = endpoint_argument(store)) {
    if (feedback.format || findings.on_mismatch() != OnMismatch::abort) {
      throw UsageError("--feedback and --on-mismatch need a store, not an endpoint");
    }
    endpoint->update(Update(text.text, text.options), options);
    std::cerr << fmt::format("Updated in {}\n", duration());
    return ExitStatus::done;
  }
  std::uint64_t statements = 0;
  Feedback found;
  write_to_store(store, mapping, store_options(resources), [&](Store& target) {
    text.options.prefixes = target.snapshot().prefixes();
    const Update update(text.text, text.options);
    found = findings.watch([&] { return target.update(update, options); });
    // It reads no page, and so cannot fail, which would remove a new store.
    statements = mapping ? 0 : target.info().quads;
  });
  findings.show(found);
  std::cerr << fmt::format(
      "Updated in {}{}\n", duration(),
      mapping ? "" : "; the store holds " + notation::count_text(statements, "statement"));
  return ExitStatus::done;
}

}  // namespace quadrille::cli
