#include <algorithm>
#include <array>
#include <chrono>
#include <ostream>
#include <variant>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/database_access.hpp"
#include "apps/cli/endpoint_access.hpp"
#include "apps/cli/inference_arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/model/rdql.hpp"

namespace quadrille::cli {
namespace {

OutputFormat answer_format(QueryForm form, const std::optional<std::string>& name) {
  if (form == QueryForm::select || form == QueryForm::ask) {
    if (const auto format = result_format_named(name.value_or("table"))) {
      return *format;
    }
    throw UsageError(fmt::format(
        "'{}' is not a format for SELECT or ASK; use table, json, xml, csv or tsv", *name));
  }
  if (rdf_format_named(name.value_or("ttl"))) {
    return output_format_argument(name.value_or("ttl"));
  }
  throw UsageError(
      fmt::format("'{}' is not a format for the graph of a CONSTRUCT or DESCRIBE; use ttl, nt, nq, "
                  "trig, rdf or jsonld",
                  *name));
}

Query parse_query(const RequestText& text, [[maybe_unused]] const std::string& language) {
#ifdef QUADRILLE_WITH_MODEL
  if (language == "rdql") {
    return model::parse_rdql(text.text, text.options);
  }
#endif
  return Query(text.text, text.options);
}

void write_plan(std::ostream& out, const PlanNode& plan) {
  const std::string text = plan.to_string();
  out << text << (text.ends_with('\n') ? "" : "\n");
}

/// The source is a Snapshot or an Endpoint.
void write_answer(std::ostream& out, const auto& source, const Query& query,
                  const QueryOptions& options, OutputFormat format,
                  const WriteOptions& write_options) {
  if (query.form() == QueryForm::select) {
    source.select(query, options).write(out, std::get<ResultFormat>(format), write_options);
  } else if (query.form() == QueryForm::ask) {
    write_boolean(out, source.ask(query, options), std::get<ResultFormat>(format));
  } else {
    source.construct(query, options).write(out, std::get<RdfFormat>(format), write_options);
  }
}

void write_subgraph(std::ostream& out, const Snapshot& snapshot, const Query& query,
                    const QueryOptions& options, RdfFormat format,
                    const WriteOptions& write_options) {
  // Without the names of their graphs, the statements would give other answers.
  if (!has_named_graphs(format) && snapshot.count() != snapshot.count({.graph = DefaultGraph{}})) {
    for (const Quad& quad : snapshot.matching_subgraph(query, options)) {
      if (quad.graph) {
        throw RequestError(
            "the subgraph has named graphs, so it needs --format trig, nq or jsonld");
      }
    }
  }
  snapshot.matching_subgraph(query, options).write(out, format, write_options);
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
  StandardOutput output;
  write_answer(output.stream(), endpoint, query, options, format, write_options);
  output.finish();
}

}  // namespace

ExitStatus QueryVerb::run(const Resources& resources) const {
  require_standard_input_once(std::array{store, request.file.value_or(request.text.value_or(""))});
  QueryOptions options{.union_default_graph = union_default_graph,
                       .asserted = asserted,
                       .allowed_addresses = contexts.allowed_addresses};
  if (timeout_seconds) {
    options.timeout = timeout_argument(*timeout_seconds);
  }
  RequestText text = read_request(request);

  const Interruption interruption;
  options.stop = interruption.token();
  if (const std::optional<Endpoint> endpoint = endpoint_argument(store)) {
    query_endpoint(*this, *endpoint, text, options);
    return ExitStatus::done;
  }
  const LoadOptions load_options{
      .base = base_argument(request.base), .contexts = contexts_of(contexts), .stop = options.stop};
  Snapshot snapshot =
      open_sources(*this, store_options(resources), load_options, text.options.prefixes);
#ifdef QUADRILLE_WITH_INFER
  snapshot = with_inference(std::move(snapshot), inference, options);
#endif
  text.options.prefixes.merge(snapshot.prefixes());
  const Query query = parse_query(text, language);
  const OutputFormat chosen_format = subgraph ? output_format_argument(format.value_or("trig"))
                                              : answer_format(query.form(), format);
  const WriteOptions write_options = write_options_of(writing, chosen_format);

  StandardOutput output;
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

}  // namespace quadrille::cli
