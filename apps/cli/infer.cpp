#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inference_arguments.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

void change_rules(const InferVerb& verb, const std::string& name, const StoreOptions& options,
                  const std::stop_token& stop) {
  const std::optional<infer::Rules> rules =
      name != "off" ? std::optional(rules_argument(name)) : std::nullopt;
  write_to_store(verb.store, options, [&](Store& store) {
    if (rules) {
      infer::RuleOptions rule_options{.graphs = verb.graphs == "merged" ? infer::Graphs::merged
                                                                        : infer::Graphs::separate};
      rule_options.max_rounds = verb.max_rounds.value_or(rule_options.max_rounds);
      rule_options.max_computations = verb.max_computations.value_or(rule_options.max_computations);
      infer::set_rules(store, *rules, rule_options, stop);
    } else {
      infer::remove_rules(store);
    }
    std::cerr << (rules ? "Inferred " + notation::count_text(store.info().inferred, "statement")
                        : "The store has no rules now")
              << '\n';
  });
}

ExitStatus write_inconsistencies(const Snapshot& snapshot, std::ostream& out,
                                 const std::stop_token& stop) {
  const infer::ValidateOptions options{.stop = stop};
  const std::vector<infer::Inconsistency> found = infer::validate(snapshot, options);
  const Prefixes prefixes = snapshot.prefixes();
  for (const infer::Inconsistency& inconsistency : found) {
    out << inconsistency.to_string(prefixes) << '\n';
  }
  if (found.empty()) {
    out << "The data is consistent\n";
    return ExitStatus::done;
  }
  out << "The data is inconsistent: " << notation::count_text(found.size(), "problem")
      << (found.size() == options.max_inconsistencies ? " or more\n" : "\n");
  return ExitStatus::bad_input;
}

void write_derivations(const InferVerb& verb, const std::string& text, const Snapshot& snapshot,
                       std::ostream& out, const std::stop_token& stop) {
  const Prefixes prefixes = snapshot.prefixes();
  const QueryOptions options{.parse = {.prefixes = prefixes, .name = "--why"}};
  std::size_t explained = 0;
  for (Quad statement : snapshot.construct("CONSTRUCT { " + text + "\n} {}", options)) {
    if (verb.graph) {
      statement.graph = Term::iri(iri_argument("--graph", *verb.graph));
    }
    const std::optional<infer::Derivation> derivation = infer::why(snapshot, statement, stop);
    if (!derivation) {
      throw RequestError(fmt::format("{} {} {} is neither asserted nor inferred",
                                     statement.subject.to_string(), statement.predicate.to_string(),
                                     statement.object.to_string()));
    }
    out << (explained++ > 0 ? "\n" : "") << derivation->to_string(prefixes);
  }
  if (explained == 0) {
    throw UsageError("--why takes a statement without variables, such as 'ex:ada a ex:Person'");
  }
}

}  // namespace

ExitStatus InferVerb::run(const Resources& resources) const {
  const Interruption interruption;
  if (rules) {
    change_rules(*this, *rules, store_options(resources), interruption.token());
  }
  if (rules && !validate && !why) {
    return ExitStatus::done;
  }
  const Store opened =
      open_for_reading(store, store_options(resources), {.stop = interruption.token()});
  const Snapshot snapshot = opened.snapshot();
  StandardOutput output;
  ExitStatus status = ExitStatus::done;
  if (why) {
    write_derivations(*this, *why, snapshot, output.stream(), interruption.token());
  } else if (validate) {
    status = write_inconsistencies(snapshot, output.stream(), interruption.token());
  } else if (const std::optional<infer::Rules> stored = infer::Rules::of(snapshot)) {
    output.stream() << "Rules: " << stored->name()
                    << "\nInferred statements: " << notation::count_text(opened.info().inferred)
                    << '\n';
  } else {
    output.stream() << "The store has no rules; give it some with --rules\n";
  }
  output.finish();
  return status;
}

}  // namespace quadrille::cli
