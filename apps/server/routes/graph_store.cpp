#include <variant>

#include "apps/server/access/secret_hash.hpp"
#include "apps/server/routes/feedback.hpp"
#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"
#include "apps/server/routes/upload.hpp"

namespace quadrille::server {
namespace {

/// A graph, or with AnyGraph the whole dataset.
using GraphTarget = decltype(QuadPattern::graph);

/// By the request's own address (section 4.1), or by a parameter (section 4.2).
GraphTarget target_of(const Call& call) {
  const bool is_direct = call.request.path != "/store" && call.request.path != "/store/";
  const bool is_default = call.parameters.find("default").has_value();
  const std::optional<std::string_view> graph = call.parameters.find("graph");
  if ((is_direct && is_default) || (graph && (is_direct || is_default))) {
    throw RequestError("the request names more than one graph");
  }
  if (graph == "default") {
    throw RequestError("graph must be an absolute IRI; the default graph is /store?default");
  }
  if (is_default && !call.parameters.flag("default")) {
    throw RequestError("the parameter default cannot be false; leave it out for the whole dataset");
  }
  if (is_direct) {
    return iri_parameter("a graph's address", call.root_url + call.request.path);
  }
  if (graph) {
    return iri_parameter("graph", *graph);
  }
  if (is_default) {
    return DefaultGraph{};
  }
  return AnyGraph{};
}

void require_target(const Snapshot& snapshot, const GraphTarget& target) {
  if (const Term* graph = std::get_if<Term>(&target); graph && !snapshot.has_graph(*graph)) {
    throw http::Refusal(http::Status::not_found, "the store has no graph " + graph->to_string());
  }
}

/// No graph has an entity tag, so a condition is about whether it exists (RFC 9110, section 13.1).
void require_preconditions(const http::Request& request, const Snapshot& snapshot,
                           const GraphTarget& target) {
  const Term* graph = std::get_if<Term>(&target);
  const bool exists = graph == nullptr || snapshot.has_graph(*graph);
  const std::string_view wanted = request.headers["If-Match"];
  if (!wanted.empty() && (wanted != "*" || !exists)) {
    throw http::Refusal(http::Status::precondition_failed,
                        exists ? "graphs have no entity tags, so If-Match can only be *"
                               : "the graph does not exist");
  }
  if (request.headers["If-None-Match"] == "*" && exists) {
    throw http::Refusal(http::Status::precondition_failed, "the graph exists already");
  }
}

void send_graph(Call& call, const GraphTarget& target) {
  call.parameters.allow_only("reading from /store",
                             {"graph", "default", "inferred", "format", "download"});
  const Snapshot snapshot = call.parameters.flag("inferred") ? call.read() : call.read().asserted();
  require_target(snapshot, target);
  Graphs graphs = Graphs::one;
  if (std::holds_alternative<AnyGraph>(target)) {
    graphs = fills_named_graphs(snapshot) ? Graphs::several : Graphs::several_if_able;
  }
  const auto [out, format, write_options] = begin_statements(call, graphs);
  const Term* name = std::get_if<Term>(&target);
  if (name == nullptr || !has_named_graphs(format)) {
    snapshot.find({.graph = target}).write(out, format, write_options);
    return;
  }
  // One graph is its triples in any syntax, so that it can be put back under another name.
  QueryOptions options = call.query_options();
  options.timeout.reset();
  options.dataset = Dataset{.default_graphs = {*name}};
  snapshot.construct("CONSTRUCT WHERE { ?s ?p ?o }", options).write(out, format, write_options);
}

void delete_graph(Call& call, const GraphTarget& target) {
  call.require_write();
  call.parameters.allow_only("deleting from /store", {"graph", "default", "on-mismatch"});
  const OnMismatch on_mismatch = call.on_mismatch();
  const char* update = std::holds_alternative<AnyGraph>(target) ? "DROP ALL" : "DROP DEFAULT";
  Feedback feedback;
  call.write([&](Store& store) {
    require_target(store.snapshot(), target);
    require_preconditions(call.request, store.snapshot(), target);
    Transaction transaction = store.begin();
    if (const Term* graph = std::get_if<Term>(&target)) {
      transaction.drop_graph(*graph);
    } else {
      transaction.update(update, call.query_options());
    }
    feedback = transaction.commit(on_mismatch);
  });
  acknowledge_write(call.request, call.response, feedback);
}

/// PUT replaces, and POST adds.
void load_graph(Call& call, GraphTarget target) {
  call.require_write();
  call.parameters.allow_only("an upload to /store", {"graph", "default", "on-mismatch"});
  if (!call.request.headers["Content-Range"].empty()) {
    throw RequestError("a graph cannot be written in ranges");
  }
  const OnMismatch on_mismatch = call.on_mismatch();
  const Upload upload(call);
  const bool is_put = call.request.method == "PUT";
  if (!is_put && upload.is_empty()) {
    call.response.status = http::Status::no_content;
    return;
  }
  // Triples that are posted to the store itself become a new graph (section 5.5).
  if (!is_put && std::holds_alternative<AnyGraph>(target) && upload.is_one_graph()) {
    const std::string name = call.root_url + "/store/" + random_hex(16);
    call.response.headers.set("Location", name);
    target = Term::iri(name);
  }

  const Term* graph = std::get_if<Term>(&target);
  const bool is_dataset = std::holds_alternative<AnyGraph>(target);
  const Replace replaced = is_dataset ? Replace::everything : Replace::graph;
  const LoadOptions options{.format = upload.format(),
                            .base = graph != nullptr ? graph->value() : call.root_url + "/store",
                            .contexts = call.services.options.reachable,
                            .max_document_bytes = call.services.options.max_upload_bytes,
                            .graph = graph != nullptr ? std::optional(*graph) : std::nullopt,
                            .triples_only = !is_dataset,
                            .replace = is_put ? replaced : Replace::nothing,
                            .on_mismatch = on_mismatch,
                            .stop = call.cancellation()};
  LoadReport report;
  call.write([&](Store& store) {
    require_preconditions(call.request, store.snapshot(), target);
    report = store.load(upload.documents(), options);
  });
  if (report.created_graph) {
    call.response.status = http::Status::created;
  }
  acknowledge_write(call.request, call.response, report.feedback);
}

}  // namespace

void answer_graph_store(Call& call) {
  const GraphTarget target = target_of(call);
  if (call.request.is_retrieval()) {
    send_graph(call, target);
  } else if (call.request.method == "DELETE") {
    delete_graph(call, target);
  } else {
    load_graph(call, target);
  }
}

}  // namespace quadrille::server
