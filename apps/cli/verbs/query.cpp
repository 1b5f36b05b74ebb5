#include <algorithm>
#include <chrono>
#include <ostream>
#include <variant>

#include <fmt/core.h>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/endpoint_access.hpp"
#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/request.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/infer/query_inference.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/cli/verbs/answers.hpp"
#include "quadrille/model/rdql.hpp"

namespace quadrille::cli {
namespace {

struct QueryVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> companions;
  Contexts contexts;
  RequestSource request;
  std::optional<std::string> format;
  Writing writing;
  bool union_default_graph = false;
  std::optional<double> timeout_seconds;
  bool explain = false;
  bool analyze = false;
  bool subgraph = false;
  bool asserted = false;
  QueryInference inference;
  std::string language = "sparql";

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void QueryVerb::declare(Syntax& syntax) {
  syntax.summary = "Run a SPARQL query";
  syntax
      .add("STORE", &store,
           "A store's directory, an RDF file or folder, -, or an endpoint's address")
      .required();
  add_request(syntax, "QUERY", request);
  add_mapping(syntax, mapping);
  syntax.add("--with", &companions, "Adds the statements of another store, file or database")
      .takes("STORE");
  add_contexts(syntax, contexts, "SERVICE and JSON-LD contexts");
  syntax
      .add("--format", &format,
           "SELECT and ASK: table (default), json, xml, csv, tsv, json-star, xml-star\n"
           "CONSTRUCT and DESCRIBE: ttl (default), nt, nq, trig, rdf, jsonld")
      .takes("F")
      .suggests({"table", "json", "xml", "csv", "tsv", "nt", "nq", "ttl", "trig", "rdf", "jsonld"});
  add_spreadsheet_safe(syntax, writing.spreadsheet_safe);
  add_writing(syntax, writing);
  syntax.add("--union-default-graph", &union_default_graph,
             "Makes the default graph the union of all graphs");
  add_timeout(syntax, timeout_seconds);
  syntax.add("--explain", &explain, "Prints the plan instead of running it");
  syntax.add("--analyze", &analyze, "Runs the plan and prints it with rows and times");
  syntax
      .add("--subgraph", &subgraph,
           "Prints the statements that the answers rest on (default format: trig)")
      .excludes("--explain")
      .excludes("--analyze");
  syntax.add("--asserted", &asserted, "Leaves out inferences");
#ifdef QUADRILLE_WITH_MODEL
  syntax.add("--language", &language, "That of the query (default: sparql)").takes("sparql|rdql");
#endif
#ifdef QUADRILLE_WITH_INFER
  add_query_inference(syntax, inference);
#endif
  syntax.notes =
      "The prefixes rdf:, rdfs:, xsd:, owl: and qd: need no declaration, nor do those of the\n"
      "loaded files. An endpoint is sent $QUADRILLE_TOKEN, or $QUADRILLE_USER and "
      "$QUADRILLE_PASSWORD.";
  syntax.examples = {
      "quadrille query shop.db 'SELECT ?class (COUNT(*) AS ?n) { ?s a ?class } GROUP BY ?class'",
      "quadrille query shop.db --file report.rq --format csv > report.csv",
      "quadrille query catalogue.ttl 'DESCRIBE <urn:shop:kettle>'"};
}

Query parse_query(const RequestText& text, [[maybe_unused]] const std::string& language) {
#ifdef QUADRILLE_WITH_MODEL
  if (language == "rdql") {
    return model::parse_rdql(text.text, text.options);
  }
#endif
  return query_of(text);
}

/// The union of STORE and its companions. The mapping is for whichever is a database.
Snapshot open_sources(const QueryVerb& verb, const StoreOptions& options,
                      const LoadOptions& load_options, Prefixes& prefixes) {
  std::vector<std::string> arguments{verb.store};
  arguments.insert(arguments.end(), verb.companions.begin(), verb.companions.end());
  const bool has_database = std::ranges::any_of(arguments, names_database);
  std::shared_ptr<const Source> all;
  for (const std::string& argument : arguments) {
    const bool takes_mapping = names_database(argument) || !has_database;
    const auto one = std::make_shared<Snapshot>(
        open_for_reading(argument, takes_mapping ? verb.mapping : std::nullopt, options,
                         load_options)
            .snapshot());
    prefixes.merge(one->prefixes());
    const std::shared_ptr<const Source> wanted =
        verb.asserted && arguments.size() > 1 ? std::make_shared<Snapshot>(one->asserted()) : one;
    all = all != nullptr ? union_of(all, wanted) : wanted;
  }
  return Snapshot::of(all, options);
}

void query_endpoint(const QueryVerb& verb, const Endpoint& endpoint, const RequestText& text,
                    const QueryOptions& options) {
  if (verb.explain || verb.analyze || verb.subgraph || verb.union_default_graph) {
    throw UsageError(
        "--explain, --analyze, --subgraph and --union-default-graph need a store, not an endpoint");
  }
  if (verb.mapping || !verb.companions.empty()) {
    throw UsageError(
        "--mapping and --with do not go with an endpoint; SERVICE joins one with a store");
  }
  const QueryInference& inference = verb.inference;
  if (verb.asserted || inference.rules || inference.rdfs || inference.ontology ||
      !inference.premises.empty()) {
    throw UsageError("an endpoint decides for itself what it infers");
  }
  const Query query = parse_query(text, verb.language);
  const OutputFormat format = answer_format(query.form(), verb.format);
  const WriteOptions write_options = write_options_of(verb.writing, format);
  const StandardOutput output;
  write_answer(output.stream(), endpoint, query, options, format, write_options);
  output.finish();
}

ExitStatus QueryVerb::run(const StoreOptions& resources) const {
  std::vector inputs{store, request.origin(), inference.rules.value_or(""),
                     inference.ontology.value_or("")};
  inputs.insert(inputs.end(), companions.begin(), companions.end());
  inputs.insert(inputs.end(), inference.premises.begin(), inference.premises.end());
  require_standard_input_once(inputs);
  QueryOptions options{.union_default_graph = union_default_graph,
                       .asserted = asserted,
                       .allowed_addresses = allowed_addresses_of(contexts.allowed_addresses),
                       .timeout = timeout_argument(timeout_seconds)};
  RequestText text = read_request(request);

  const Interruption interruption;
  options.stop = interruption.token();
  if (const std::optional<Endpoint> endpoint = endpoint_argument(store)) {
    query_endpoint(*this, *endpoint, text, options);
    return ExitStatus::done;
  }
  const LoadOptions load_options{
      .base = base_argument(request.base), .contexts = contexts_of(contexts), .stop = options.stop};
  Snapshot snapshot = open_sources(*this, resources, load_options, text.options.prefixes);
#ifdef QUADRILLE_WITH_INFER
  snapshot =
      with_inference(std::move(snapshot), inference, resources, load_options.contexts, options);
#endif
  text.options.prefixes.merge(snapshot.prefixes());
  const Query query = parse_query(text, language);
  const OutputFormat chosen_format = subgraph ? output_format_argument(format.value_or("trig"))
                                              : answer_format(query.form(), format);
  const WriteOptions write_options = write_options_of(writing, chosen_format);

  const StandardOutput output;
  if (analyze) {
    write_plan(output.stream(), snapshot.analyze(query, options));
  } else if (explain) {
    write_plan(output.stream(), snapshot.explain(query, options));
  } else if (subgraph) {
    write_subgraph(output.stream(), snapshot, query, options, std::get<RdfFormat>(chosen_format),
                   write_options);
  } else {
    write_answer(output.stream(), snapshot, query, options, chosen_format, write_options);
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb query_verb() {
  return verb_of<QueryVerb>("query");
}

}  // namespace quadrille::cli
