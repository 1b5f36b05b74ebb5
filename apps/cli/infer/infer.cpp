#include <iostream>

#include <fmt/core.h>

#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/infer/query_inference.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

struct InferVerb {
  std::string store;
  std::optional<std::string> rules;
  std::optional<std::string> graphs;
  std::optional<std::uint64_t> max_rounds;
  std::optional<std::uint64_t> max_computations;
  bool validate = false;
  std::optional<std::string> why;
  std::optional<std::string> graph;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void InferVerb::declare(Syntax& syntax) {
  syntax.summary = "Give a store rules, check its consistency, or ask why a statement holds";
  syntax.add("STORE", &store, "A store's directory; with --validate or --why also an RDF file")
      .required();
  syntax
      .add("--rules", &rules,
           "transitive, rdf, rdfs-core, rdfs, owl2rl, a file in Jena's syntax, or off.\n"
           "Every commit then keeps the inferences current")
      .takes("NAME|FILE")
      .suggests(infer::Rules::shipped_names());
  syntax
      .add("--graph-mode", &graphs,
           "Whether rules read each graph by itself (default), or all as one")
      .takes("separate|merged");
  syntax.add("--max-rounds", &max_rounds, "For recursive rules that compute terms (default: 2000)")
      .takes("N");
  syntax
      .add("--max-computations", &max_computations,
           "For the same, beyond 20 a statement (default: 2000000)")
      .takes("N")
      .up_to(std::numeric_limits<std::int64_t>::max());
  syntax.add("--validate", &validate,
             "Reports what contradicts OWL 2 RL or a datatype; the exit status is then 1");
  syntax.add("--why", &why, "Prints how a statement, as in SPARQL, is derived")
      .takes("STATEMENT")
      .excludes("--validate");
  syntax.add("--graph", &graph, "The graph of that statement").takes("IRI").needs("--why");
  syntax.notes =
      "Without options, it shows the rules that the store has. With --validate or --why,\n"
      "--rules applies in memory, and the store stays as it is.";
  syntax.examples = {"quadrille infer campus.db --rules owl2rl",
                     "quadrille infer campus.db --why 'ex:ada a ex:Person'",
                     "quadrille infer campus.db --validate"};
}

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
    if (verb.graphs || verb.max_rounds || verb.max_computations) {
      throw UsageError("--graph-mode and the limits do not go with --rules off");
    }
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

ExitStatus report_inconsistencies(const Snapshot& snapshot, const infer::ValidateOptions& options) {
  const std::vector<infer::Inconsistency> found = infer::validate(snapshot, options);
  const ExitStatus verdict = found.empty() ? ExitStatus::done : ExitStatus::bad_input;
  const Prefixes prefixes = snapshot.prefixes();
  const StandardOutput output(verdict);
  for (const infer::Inconsistency& inconsistency : found) {
    output.stream() << inconsistency.to_string(prefixes) << '\n';
  }
  if (found.empty()) {
    output.stream() << "The data is consistent\n";
  } else {
    output.stream() << "The data is inconsistent: " << notation::count_text(found.size(), "problem")
                    << (found.size() == options.max_inconsistencies ? " or more\n" : "\n");
  }
  output.finish();
  return verdict;
}

/// The statements of --why, which are parsed as the template of a query.
std::vector<Quad> statements_typed(const std::string& text, const Snapshot& snapshot) {
  const QueryOptions options{.parse = {.prefixes = snapshot.prefixes(), .name = "--why"}};
  std::vector<Quad> statements;
  try {
    for (const Quad& quad : snapshot.construct("CONSTRUCT {\n" + text + "\n} {}", options)) {
      statements.push_back(quad);
    }
  } catch (const SyntaxError& error) {
    if (error.location().line == 2) {
      throw SyntaxError(error.cause(), {"--why", 1, error.location().column},
                        text.substr(0, text.find('\n')));
    }
  }
  if (statements.empty()) {
    throw UsageError("--why takes a statement without variables, such as 'ex:ada a ex:Person'");
  }
  return statements;
}

void write_derivations(const InferVerb& verb, const std::string& text, const Snapshot& snapshot,
                       std::ostream& out, const std::stop_token& stop) {
  const Prefixes prefixes = snapshot.prefixes();
  const std::optional<Term> graph = stored_graph_argument(verb.graph, snapshot);
  std::size_t explained = 0;
  for (Quad statement : statements_typed(text, snapshot)) {
    statement.graph = graph;
    const std::optional<infer::Derivation> derivation = infer::why(snapshot, statement, stop);
    if (!derivation) {
      throw RequestError(fmt::format("{} {} {} is neither asserted nor inferred",
                                     statement.subject.to_string(), statement.predicate.to_string(),
                                     statement.object.to_string()));
    }
    out << (explained++ > 0 ? "\n" : "") << derivation->to_string(prefixes);
  }
}

ExitStatus InferVerb::run(const StoreOptions& resources) const {
  const Interruption interruption;
  const std::stop_token stop = interruption.token();
  if (!validate && !why && rules) {
    change_rules(*this, *rules, resources, stop);
    return ExitStatus::done;
  }
  if (!rules && (max_rounds || max_computations || (graphs && !validate))) {
    throw UsageError("--graph-mode and the limits go with --rules");
  }
  const Store opened = open_for_reading(store, resources, {.stop = stop});
  const infer::RuleOptions options = rule_options(*this, opened.snapshot());
  const Snapshot snapshot =
      rules ? infer::with_rules(opened.snapshot(), rules_argument(*rules), options, stop)
            : opened.snapshot();
  if (validate) {
    return report_inconsistencies(snapshot, {.graphs = options.graphs, .stop = stop});
  }
  const StandardOutput output;
  if (why) {
    write_derivations(*this, *why, snapshot, output.stream(), stop);
  } else {
    write_status(opened, output.stream());
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb infer_verb() {
  return verb_of<InferVerb>("infer");
}

}  // namespace quadrille::cli
