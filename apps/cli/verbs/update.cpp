#include <chrono>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/endpoint_access.hpp"
#include "apps/cli/arguments/feedback.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/request.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

struct UpdateVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> allowed_addresses;
  RequestSource request;
  std::optional<double> timeout_seconds;
  FeedbackRequest feedback;
  bool union_default_graph = false;
  bool asserted = false;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void UpdateVerb::declare(Syntax& syntax) {
  syntax.summary = "Run a SPARQL Update request as one transaction";
  syntax.add("STORE", &store, "The store's directory, created if need be, or an endpoint's address")
      .required();
  add_request(syntax, "UPDATE", request);
  add_mapping(syntax, mapping);
  add_allow_remote(syntax, allowed_addresses, "LOAD, SERVICE and JSON-LD contexts");
  add_timeout(syntax, timeout_seconds);
  add_feedback(syntax, feedback);
  syntax.add("--union-default-graph", &union_default_graph,
             "Has WHERE match the union of all graphs");
  syntax.add("--asserted", &asserted, "Keeps WHERE from matching inferences");
  syntax.examples = {
      R"(quadrille update shop.db 'INSERT DATA { <urn:shop:kettle> rdfs:label "Kettle" }')",
      "quadrille update shop.db --file prices.ru"};
}

ExitStatus UpdateVerb::run(const StoreOptions& resources) const {
  RequestText text = read_request(request);

  const FeedbackReport findings(feedback);
  const auto start = std::chrono::steady_clock::now();
  const Interruption interruption;
  const QueryOptions options{.union_default_graph = union_default_graph,
                             .asserted = asserted,
                             .allow_local_files = true,
                             .allowed_addresses = allowed_addresses_of(allowed_addresses),
                             .on_mismatch = findings.on_mismatch(),
                             .timeout = timeout_argument(timeout_seconds),
                             .stop = interruption.token()};
  const auto duration = [&] {
    return notation::duration_text(std::chrono::steady_clock::now() - start);
  };
  if (const std::optional<Endpoint> endpoint = endpoint_argument(store)) {
    if (feedback.format || findings.on_mismatch() != OnMismatch::abort) {
      throw UsageError("--feedback and --on-mismatch need a store, not an endpoint");
    }
    if (mapping || asserted || union_default_graph) {
      throw UsageError(
          "--mapping, --asserted and --union-default-graph do not go with an endpoint");
    }
    endpoint->update(update_of(text), options);
    std::cerr << fmt::format("Updated in {}\n", duration());
    return ExitStatus::done;
  }
  std::uint64_t statements = 0;
  Feedback found;
  write_to_store(store, mapping, resources, [&](Store& target) {
    text.options.prefixes = target.snapshot().prefixes();
    const Update update = update_of(text);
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

}  // namespace

Verb update_verb() {
  return verb_of<UpdateVerb>("update");
}

}  // namespace quadrille::cli
