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

/// What is not typed stays as the store has it.
infer::RuleOptions rule_options(const InferVerb& verb, const Snapshot& snapshot) {
  infer::RuleOptions options = infer::rule_options_of(snapshot);
  if (verb.graphs) {
    options.graphs = *verb.graphs == "merged" ? infer::Graphs::merged : infer::Graphs::separate;
  }
  options.max_rounds = verb.max_rounds.value_or(options.max_rounds);
  options.max_computations = verb.max_computations.value_or(options.max_computations);
  return options;
}

void change_rules(const InferVerb& verb, const std::string& name, const StoreOptions& options,
                  const std::stop_token& stop) {
  if (name == "off") {
    Store store = open_existing(verb.store, options, OpenMode::read_write);
    infer::remove_rules(store);
    std::cerr << "The store has no rules now\n";
    return;
  }
  const infer::Rules rules = rules_argument(name);
  write_to_store(verb.store, options, [&](Store& store) {
    infer::set_rules(store, rules, rule_options(verb, store.snapshot()), stop);
    std::cerr << "Inferred " << notation::count_text(store.info().inferred, "statement") << '\n';
  });
}

void write_status(const Store& store, std::ostream& out) {
  const std::optional<infer::Rules> rules = infer::Rules::of(store.snapshot());
  if (!rules) {
    out << "The store has no rules; give it some with --rules\n";
    return;
  }
  const infer::RuleOptions options = infer::rule_options_of(store.snapshot());
  out << fmt::format(
      "Rules     {}\nGraphs    {}\nLimits    {} rounds, {} computations\nInferred  {}\n",
      rules->name(), options.graphs == infer::Graphs::merged ? "merged" : "separate",
      options.max_rounds, options.max_computations, notation::count_text(store.info().inferred));
}

/// An IRI, or a name with one of the store's prefixes.
Term graph_argument(const std::string& typed, const Prefixes& prefixes) {
  const std::size_t colon = typed.find(':');
  const auto prefix =
      colon != std::string::npos ? prefixes.find(typed.substr(0, colon)) : prefixes.end();
  return Term::iri(iri_argument(
      "--graph", prefix != prefixes.end() ? prefix->second + typed.substr(colon + 1) : typed));
}

ExitStatus write_inconsistencies(const Snapshot& snapshot, std::ostream& out,
                                 const infer::ValidateOptions& options) {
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
      statement.graph = graph_argument(*verb.graph, prefixes);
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
  const std::stop_token stop = interruption.token();
  if (!validate && !why && rules) {
    change_rules(*this, *rules, store_options(resources), stop);
    return ExitStatus::done;
  }
  if (!rules && (max_rounds || max_computations || (graphs && !validate))) {
    throw UsageError("--graphs and the limits go with --rules");
  }
  const Store opened = open_for_reading(store, store_options(resources), {.stop = stop});
  const infer::RuleOptions options = rule_options(*this, opened.snapshot());
  const Snapshot snapshot =
      rules ? infer::with_rules(opened.snapshot(), rules_argument(*rules), options, stop)
            : opened.snapshot();
  StandardOutput output;
  ExitStatus status = ExitStatus::done;
  if (why) {
    write_derivations(*this, *why, snapshot, output.stream(), stop);
  } else if (validate) {
    status =
        write_inconsistencies(snapshot, output.stream(), {.graphs = options.graphs, .stop = stop});
  } else {
    write_status(opened, output.stream());
  }
  output.finish();
  return status;
}

}  // namespace quadrille::cli
