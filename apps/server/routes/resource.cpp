#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/resource_page.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {
namespace {

bool prefers_page(const Call& call) {
  if (!call.parameters.all("format").empty()) {
    return call.parameters.all("format").front() == "html";
  }
  if (call.parameters.flag("download")) {
    return false;
  }
  const http::Preferences accepted(call.request.headers["Accept"]);
  const auto page = accepted.rate("text/html");
  const auto rdf = acceptable_rdf_offer(call.request, Graphs::one);
  return page.quality > 0 && (!rdf || page > accepted.rate(rdf->media_type));
}

bool is_mentioned(const Snapshot& snapshot, const Term& resource) {
  return snapshot.count({.subject = resource}) > 0 || snapshot.count({.object = resource}) > 0 ||
         snapshot.count({.predicate = resource}) > 0 || snapshot.has_graph(resource);
}

}  // namespace

void answer_resource(Call& call) {
  const Term resource =
      iri_parameter("the parameter iri", call.parameters.find("iri").value_or(""));
  const Snapshot snapshot = call.parameters.flag("asserted") ? call.read().asserted() : call.read();
  const bool is_known = is_mentioned(snapshot, resource);
  QueryOptions options = call.query_options();
  options.parameters = {{"resource", resource}};
  options.union_default_graph = true;
  static const Query description("DESCRIBE ?resource");

  if (prefers_page(call)) {
    if (call.parameters.flag("download")) {
      throw RequestError("the parameter download is for RDF, and not for format=html");
    }
    call.response.status = is_known ? http::Status::ok : http::Status::not_found;
    call.response.headers.add("Vary", "Accept");
    write_resource_page(begin_page(call.response), snapshot, resource,
                        snapshot.construct(description, options));
  } else if (is_known) {
    const auto [out, format, write_options] = begin_description(call);
    snapshot.construct(description, options).write(out, format, write_options);
  } else {
    throw http::Refusal(http::Status::not_found,
                        "the store does not mention " + resource.to_string());
  }
}

}  // namespace quadrille::server
