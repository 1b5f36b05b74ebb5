#include "quadrille/search.hpp"

#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {
namespace {

std::optional<search::ValueSchema> schema_parameter(const Call& call, const std::string& name) {
  const std::optional<std::string_view> value = call.parameters.find(name);
  if (value && !search::value_schema_named(*value)) {
    throw RequestError("the parameter " + name + " is simple or complex");
  }
  return value ? search::value_schema_named(*value) : std::nullopt;
}

}  // namespace

void answer_search(Call& call) {
  if (!call.request.is_retrieval()) {
    call.add_body_to_parameters();
  }
  const std::optional<std::string_view> query = call.parameters.find("query");
  if (!query) {
    throw RequestError(
        "a search needs the parameter query, or a body of the type application/sparql-query");
  }
  accept_aliases_of_format(call);
  call.parameters.allow_only("a search",
                             {"query", "schema", "result-schema", "timeout", "format", "download"});
  const ServerOptions& server = call.services.options;
  search::SearchOptions options{.viewer = {.hide_unmarked = server.hide_unmarked},
                                .page_size = server.page_size,
                                .query_schema = schema_parameter(call, "schema"),
                                .result_schema = schema_parameter(call, "result-schema"),
                                .query = call.query_options()};
  // The store's prefixes are left out: they may come from documents that the caller cannot see.
  options.query.parse = {.base = call.root_url + "/search", .memory = call.reserve_for(*query)};
  for (const std::string& group : call.caller.groups) {
    options.viewer.groups.push_back(Term::iri(group));
  }
  const search::Page page = search::find_page(call.read(), *query, options);
  call.response.headers.set("Cache-Control", "private, no-cache");
  const Representation<RdfFormat> body = begin_trees(call);
  page.write(body.out, body.format);
}

}  // namespace quadrille::server
