#include "apps/server/dispatch.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "apps/server/failure.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {
namespace {

struct Route {
  /// One that ends in a slash has everything below it. "/" is only itself.
  std::string_view path;
  std::string_view methods;
  /// What every request needs. Call::write asks for more.
  Right right;
  void (*answer)(Call&);
};

constexpr auto routes = std::to_array<Route>({
    {"/sparql", "GET, HEAD, POST", Right::read, answer_sparql},
    {"/query", "GET, HEAD, POST", Right::read, answer_sparql},
    {"/update", "GET, HEAD, POST", Right::read, answer_sparql},
    {"/store", "GET, HEAD, POST, PUT, DELETE", Right::read, answer_graph_store},
    {"/store/", "GET, HEAD, POST, PUT, DELETE", Right::read, answer_graph_store},
    {"/resource", "GET, HEAD", Right::read, answer_resource},
    {"/changeset", "POST", Right::read, answer_changeset},
#ifdef QUADRILLE_WITH_SEARCH
    {"/search", "GET, HEAD, POST", Right::search, answer_search},
#endif
    {"/tables", "GET, HEAD", Right::read, answer_tables},
    {"/info", "GET, HEAD", Right::read, answer_info},
    {"/backup", "POST", Right::admin, answer_backup},
    {"/metrics", "GET, HEAD", Right::read, answer_metrics},
    {"/health", "GET, HEAD", Right::none, answer_health},
    {"/assets/", "GET, HEAD", Right::none, answer_asset},
    {"/", "GET, HEAD", Right::none, answer_asset},
});

const Route& route_for(std::string_view path) {
  const auto* route = std::ranges::find_if(routes, [&](const Route& candidate) {
    if (!path.starts_with(candidate.path)) {
      return false;
    }
    const std::string_view rest = path.substr(candidate.path.size());
    return rest.empty() ||
           (candidate.path != "/" && (rest == "/" || candidate.path.ends_with('/')));
  });
  if (route == routes.end()) {
    throw http::Refusal(http::Status::not_found, "there is nothing here; queries go to /sparql");
  }
  return *route;
}

bool allows_method(const Route& route, std::string_view method) {
  for (std::string_view rest = route.methods; !rest.empty();) {
    const std::string_view allowed = rest.substr(0, rest.find(','));
    if (http::trimmed(allowed) == method) {
      return true;
    }
    rest.remove_prefix(std::min(allowed.size() + 1, rest.size()));
  }
  return false;
}

void add_common_headers(const http::Exchange& exchange, const SitePolicy& sites) {
  http::Fields& headers = exchange.response.headers;
  // Stored text must not run as a page of this site, as RDF/XML with XHTML's names could.
  headers.set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'");
  headers.set("X-Content-Type-Options", "nosniff");
  headers.set("Cache-Control", "no-cache");
  sites.add_cors_headers(exchange.request, headers);
}

void check_and_answer(const http::Exchange& exchange, Services& services, RequestRecord& record) {
  const http::Request& request = exchange.request;
  if (request.fault) {
    throw http::Refusal(*request.fault);
  }
  std::string root_url = services.sites.root_url(request);
  const Route& route =
      route_for(request.method == "OPTIONS" && request.path == "*" ? "/" : request.path);
  record.route = route.path;
  if (!allows_method(route, request.method)) {
    exchange.response.headers.set("Allow", fmt::format("{}, OPTIONS", route.methods));
    if (request.method == "OPTIONS") {
      exchange.response.status = http::Status::no_content;
      return;
    }
    throw http::Refusal(http::Status::method_not_allowed,
                        fmt::format("{} takes only {}", route.path, route.methods));
  }
  if (route.right >= Right::write) {
    services.sites.require_own_page(request);
  }

  static const Caller nobody;
  const Caller& caller =
      route.right == Right::none ? nobody : services.authenticator.identify(request.headers);
  record.caller = caller.name;
  services.authenticator.require(caller, route.right);
  Call call(exchange, services, caller, std::move(root_url));
  route.answer(call);
}

/// Puts the failure in place of the answer, unless some of that has been sent.
void answer_with_failure(const http::Exchange& exchange, const std::exception& error,
                         RequestRecord& record) {
  http::Response& response = exchange.response;
  if (response.is_complete()) {
    return;
  }
  record.status = status_for(error, exchange.client);
  if (record.status == http::Status::internal_server_error ||
      record.status == http::Status::insufficient_storage) {
    record.remark = error.what();
  }
  if (!response.has_begun()) {
    try {
      write_failure(exchange.request, response, record.status, error);
      response.finish();
    } catch (const http::SendingEnded&) {
      return;  // The record says that it was broken off.
    }
  }
}

}  // namespace

void dispatch(const http::Exchange& exchange, Services& services) {
  const auto start = http::Clock::now();
  http::Response& response = exchange.response;
  RequestRecord record{.peer = exchange.client.peer(),
                       .method = exchange.request.method,
                       .path = exchange.request.path};
  try {
    add_common_headers(exchange, services.sites);
    check_and_answer(exchange, services, record);
    record.status = response.status;
    response.finish();
  } catch (const std::exception& error) {
    answer_with_failure(exchange, error, record);
  }
  record.is_broken_off = !response.is_complete();
  record.sent_bytes = response.sent_bytes();
  record.duration = http::Clock::now() - start;
  services.metrics.record(record);
  services.log.record(record);
}

}  // namespace quadrille::server
