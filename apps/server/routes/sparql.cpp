#include "apps/server/routes/feedback.hpp"
#include "apps/server/routes/plan_json.hpp"
#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"
#include "apps/server/routes/service_description.hpp"

namespace quadrille::server {
namespace {

std::optional<Dataset> dataset_parameters(const Call& call, std::string_view default_graphs,
                                          std::string_view named_graphs) {
  const auto graphs_of = [&](std::string_view parameter) {
    std::vector<Term> graphs;
    for (const std::string_view value : call.parameters.all(parameter)) {
      // A form sends the fields that were left empty too.
      if (!value.empty()) {
        graphs.push_back(iri_parameter(parameter, value));
      }
    }
    return graphs;
  };
  Dataset dataset{graphs_of(default_graphs), graphs_of(named_graphs)};
  if (dataset.default_graphs.empty() && dataset.named_graphs.empty()) {
    return std::nullopt;
  }
  return dataset;
}

/// Relative IRIs mean the same at each of the endpoint's paths.
ParseOptions parse_options_for(Call& call, std::string_view text, const Snapshot& snapshot) {
  return {.base = call.root_url + "/sparql",
          .prefixes = snapshot.prefixes(),
          .memory = call.reserve_for(text)};
}

void send_plan(Call& call, std::string_view kind, const Snapshot& snapshot, const Query& query,
               const QueryOptions& options) {
  if (kind != "plan" && kind != "analyze") {
    throw RequestError("the parameter explain is plan or analyze");
  }
  if (call.parameters.flag("subgraph") || call.parameters.flag("download")) {
    throw RequestError("the parameter explain goes with neither subgraph nor download");
  }
  std::ostream& out = begin_json(call);
  const PlanNode plan =
      kind == "plan" ? snapshot.explain(query, options) : snapshot.analyze(query, options);
  write_plan_json(out, plan);
  out << '\n';
}

void send_answer(Call& call, const Snapshot& snapshot, const Query& query,
                 const QueryOptions& options) {
  if (query.form() == QueryForm::select) {
    const auto [out, format, write_options] = begin_results(call);
    snapshot.select(query, options).write(out, format, write_options);
  } else if (query.form() == QueryForm::ask) {
    const Representation<ResultFormat> body = begin_results(call);
    write_boolean(body.out, snapshot.ask(query, options), body.format);
  } else {
    const auto [out, format, write_options] = begin_statements(call, Graphs::one);
    snapshot.construct(query, options).write(out, format, write_options);
  }
}

void run_query(Call& call, std::string_view text) {
  if (call.parameters.find("analyze")) {
    throw RequestError("a query has no parameter \"analyze\"; ask for explain=analyze");
  }
  accept_aliases_of_format(call);
  // Any other name is passed over: the protocol's clients add those that other stores know.
  if (dataset_parameters(call, "using-graph-uri", "using-named-graph-uri")) {
    throw RequestError("a query names its graphs by default-graph-uri and named-graph-uri");
  }
  QueryOptions options = call.query_options();
  options.dataset = dataset_parameters(call, "default-graph-uri", "named-graph-uri");
  options.union_default_graph = call.parameters.find("union-default-graph")
                                    ? call.parameters.flag("union-default-graph")
                                    : call.services.options.union_default_graph;
  options.asserted = call.parameters.flag("asserted");
  const Snapshot snapshot = call.read();
  const Query query(text, parse_options_for(call, text, snapshot));
  if (const std::optional<std::string_view> kind = call.parameters.find("explain")) {
    send_plan(call, *kind, snapshot, query, options);
  } else if (call.parameters.flag("subgraph")) {
    const Graphs graphs = fills_named_graphs(snapshot) ? Graphs::several_if_able : Graphs::one;
    const auto [out, format, write_options] = begin_statements(call, graphs);
    snapshot.matching_subgraph(query, options).write(out, format, write_options);
  } else {
    send_answer(call, snapshot, query, options);
  }
}

void run_update(Call& call, std::string_view text) {
  if (call.request.method != "POST") {
    call.response.headers.set("Allow", "POST");
    throw http::Refusal(http::Status::method_not_allowed, "an update is sent by POST");
  }
  call.require_write();
  // Some clients send these with every request.
  call.parameters.remove({"format", "output", "results", "queryLn", "infer"});
  call.parameters.allow_only("an update", {"update", "using-graph-uri", "using-named-graph-uri",
                                           "asserted", "timeout", "on-mismatch"});
  QueryOptions options = call.query_options();
  options.dataset = dataset_parameters(call, "using-graph-uri", "using-named-graph-uri");
  options.asserted = call.parameters.flag("asserted");
  const Update update(text,
                      parse_options_for(call, text, call.services.store.current().snapshot()));
  if (options.dataset && update.names_dataset()) {
    throw RequestError("using-graph-uri and using-named-graph-uri go with neither USING nor WITH");
  }
  Feedback feedback;
  call.write([&](Store& store) { feedback = store.update(update, options); });
  acknowledge_write(call.request, call.response, feedback);
}

}  // namespace

void answer_sparql(Call& call) {
  if (!call.request.is_retrieval()) {
    call.add_body_to_parameters();
  }
  const std::optional<std::string_view> query = call.parameters.find("query");
  const std::optional<std::string_view> update = call.parameters.find("update");
  if (query && update) {
    throw RequestError("a request has a query or an update, and not both");
  }
  if (query) {
    run_query(call, *query);
  } else if (update) {
    run_update(call, *update);
  } else if (call.request.is_retrieval()) {
    call.parameters.allow_only("a request without a query", {"format", "download"});
    describe_service(call, call.root_url + call.request.path);
  } else {
    throw RequestError(
        "the form has neither a query nor an update; to send SPARQL as it is, give "
        "the Content-Type application/sparql-query or application/sparql-update");
  }
}

}  // namespace quadrille::server
