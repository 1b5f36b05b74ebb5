#include "quadrille/endpoint.hpp"

#include <limits>

#include "engine/reading/plan_request.hpp"
#include "engine/reading/query_form.hpp"
#include "engine/remote/remote_sources.hpp"
#include "engine/state/internals.hpp"
#include "parser/algebra/request_text.hpp"
#include "parser/algebra/sparql_writer.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille {

struct engine::EndpointAccess {
  remote::Url query_url;
  remote::Url update_url;
  remote::Credentials credentials;
  std::shared_ptr<remote::Connections> connections = std::make_shared<remote::Connections>();
};

namespace {

using engine::Internals;

constexpr std::uint64_t default_max_row_bytes = std::uint64_t{1} << 30U;

remote::Url endpoint_url(std::string_view address) {
  std::optional<remote::Url> url = remote::Url::parse(address);
  if (!url) {
    throw RequestError("an endpoint's address is an http or https URL without a user name, not " +
                       remote::printable_address(address));
  }
  return std::move(*url);
}

remote::Credentials credentials_in(const EndpointOptions& options) {
  return std::visit(Overloaded{[](std::monostate) { return remote::Credentials(); },
                               [](const BasicCredentials& basic) {
                                 return remote::Credentials::basic(basic.user, basic.password);
                               },
                               [](const BearerToken& bearer) {
                                 return remote::Credentials::bearer(bearer.token);
                               }},
                    options.credentials);
}

/// A request to `url`, and a client that may follow it within that origin.
engine::RemoteQuery addressed_to(const remote::Url& url, const engine::EndpointAccess& access,
                                 const QueryOptions& options) {
  if (options.union_default_graph) {
    throw RequestError("an endpoint cannot be asked for a union default graph; give it a dataset");
  }
  std::vector<std::string> allowed = options.allowed_addresses;
  allowed.push_back(url.scheme + "://" + url.authority());
  return {.request = {.url = url.text(),
                      .credentials = access.credentials,
                      .poll = [stop = exec::StopSignal(options.stop,
                                                       options.timeout)] { stop.poll(); }},
          .client = {remote::AllowList(allowed), access.connections},
          .max_row_bytes = options.memory.value_or(default_max_row_bytes)};
}

std::map<algebra::Variable, Term> sendable_parameters(const QueryOptions& options,
                                                      const algebra::VariableTable& variables) {
  std::map<algebra::Variable, Term> parameters = planner::resolve_parameters(options, variables);
  for (const auto& [variable, value] : parameters) {
    algebra::require_nameable(value);
  }
  return parameters;
}

/// Under a projection, the parameters that a template reads stay bound.
void bind_under_projection(algebra::Pattern& pattern, const planner::VariableSet& read,
                           const std::map<algebra::Variable, Term>& parameters) {
  if (!parameters.empty()) {
    pattern = {algebra::Project{std::move(pattern), read.list()}};
    planner::bind_parameters(pattern, parameters);
  }
}

engine::RemoteQuery remote_query(algebra::Query query, const engine::EndpointAccess& access,
                                 const QueryOptions& options) {
  engine::RemoteQuery call = addressed_to(access.query_url, access, options);
  const auto parameters = sendable_parameters(options, query.variables);
  for (algebra::PatternTerm& resource : query.described) {
    const auto* variable = std::get_if<algebra::Variable>(&resource);
    if (variable != nullptr && parameters.contains(*variable) &&
        parameters.at(*variable).is_iri()) {
      resource = Term(parameters.at(*variable));
    }
  }
  if (query.form == QueryForm::select) {
    planner::bind_parameters(query.pattern, parameters);
  } else {
    bind_under_projection(query.pattern, engine::variables_read_by(query), parameters);
  }
  query.dataset = options.dataset ? options.dataset : query.dataset;
  call.text = to_sparql(query);
  call.prefixes = std::move(query.prefixes);
  return call;
}

std::string remote_update_text(algebra::Update update, const QueryOptions& options) {
  const auto parameters = sendable_parameters(options, update.variables);
  for (algebra::UpdateOperation& operation : update.operations) {
    if (auto* modify = std::get_if<algebra::Modify>(&operation)) {
      bind_under_projection(modify->pattern, engine::variables_read_by(*modify), parameters);
      modify->dataset = options.dataset ? options.dataset : modify->dataset;
    }
  }
  return to_sparql(update);
}

}  // namespace

Endpoint::Endpoint(std::string_view address, const EndpointOptions& options)
    : access_(std::make_shared<const engine::EndpointAccess>(engine::EndpointAccess{
          endpoint_url(address),
          endpoint_url(options.update_address.empty() ? address : options.update_address),
          credentials_in(options)})) {}

Solutions Endpoint::select(std::string_view query, const QueryOptions& options) const {
  return select(Query(query, options.parse), options);
}

Solutions Endpoint::select(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "select");
  return Internals::make<Solutions>(engine::make_remote_solution_source(
      remote_query(Internals::algebra_of(query), *access_, options), query.variables()));
}

bool Endpoint::ask(std::string_view query, const QueryOptions& options) const {
  return ask(Query(query, options.parse), options);
}

bool Endpoint::ask(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "ask");
  const engine::RemoteQuery call = remote_query(Internals::algebra_of(query), *access_, options);
  return protocol::RemoteRows(call.text, {}, call.request, call.client, call.max_row_bytes)
      .boolean();
}

Quads Endpoint::construct(std::string_view query, const QueryOptions& options) const {
  return construct(Query(query, options.parse), options);
}

Quads Endpoint::construct(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "construct");
  return Internals::make<Quads>(engine::make_remote_quad_source(
      remote_query(Internals::algebra_of(query), *access_, options)));
}

void Endpoint::update(std::string_view update, const QueryOptions& options) const {
  this->update(Update(update, options.parse), options);
}

void Endpoint::update(const Update& update, const QueryOptions& options) const {
  engine::RemoteQuery call = addressed_to(access_->update_url, *access_, options);
  call.request.form =
      remote::form_of("update", remote_update_text(Internals::algebra_of(update), options));
  call.request.is_repeatable = false;
  remote::Download(std::move(call.request), call.client)
      .body()
      .ignore(std::numeric_limits<std::streamsize>::max());
}

}  // namespace quadrille
