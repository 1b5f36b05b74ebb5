#include "apps/cli/server/server_arguments.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/failure.hpp"
#include "apps/server/http/fields.hpp"

namespace quadrille::cli {
namespace {

void add_server_limits(Syntax& syntax, ServerLimits& limits) {
  const auto add = [&](const char* name, auto& value, const char* type,
                       const char* description) -> Option& {
    return syntax.add(name, &value, description).takes(type).under("Limits");
  };
  add("--timeout", limits.timeout, "SECONDS", "For a query or an update (default: 300)");
  add("--write-timeout", limits.write_timeout, "SECONDS", "For the turn to write (default: 60)");
  add("--client-timeout", limits.client_timeout, "SECONDS", "For a slow client (default: 30)");
  add("--idle-timeout", limits.idle_timeout, "SECONDS", "Between two requests (default: 60)");
  add("--drain-timeout", limits.drain_timeout, "SECONDS", "To finish on SIGTERM (default: 5)");
  add("--max-connections", limits.max_connections, "N", "Open at once (default: 512)")
      .up_to(100'000);
  add("--max-queries", limits.max_queries, "N", "Running at once (default: 128)").up_to(100'000);
  add("--max-request", limits.max_request, "SIZE", "A query, update or ChangeSet (default: 16M)");
  add("--max-upload", limits.max_upload, "SIZE", "RDF sent to /store (default: 16G)");
  add("--query-memory", limits.query_memory, "SIZE", "For each query (default: half of --memory)");
  add("--query-disk", limits.query_disk, "SIZE",
      "For its temporary files (default: 64 times that)");
}

http::Authority bind_argument(const std::string& typed) {
  const std::optional<http::Authority> address = http::Authority::parse(typed);
  if (!address || !address->port) {
    throw UsageError(fmt::format(
        "--bind takes an address and a port, such as 127.0.0.1:7878 or [::]:80, not '{}'", typed));
  }
  return *address;
}

server::Site site_argument(std::string_view option, const std::string& typed) {
  const std::optional<server::Site> site = server::Site::parse(typed);
  if (!site) {
    throw UsageError(fmt::format("{} takes an address such as https://data.example.org, not '{}'",
                                 option, typed));
  }
  return *site;
}

std::string origin_argument(const std::string& typed) {
  if (typed == "*") {
    return typed;
  }
  const server::Site site = site_argument("--cors", typed);
  if (!site.path.empty()) {
    throw UsageError(fmt::format("--cors takes an origin, which has no path: {}", site.origin()));
  }
  return site.origin();
}

void apply_server_limits(const ServerLimits& typed, server::ServerOptions& options) {
  const auto set_time = [](std::optional<double> seconds, auto& limit) {
    if (const auto timeout = timeout_argument(seconds)) {
      limit = *timeout;
    }
  };
  const auto set_size = [](std::string_view option, const auto& size, auto& limit) {
    if (size) {
      limit = size_argument(option, *size);
    }
  };
  http::ConnectionLimits& connections = options.connections;
  set_time(typed.timeout, options.timeout);
  set_time(typed.write_timeout, options.write_wait);
  set_time(typed.client_timeout, connections.client_timeout);
  set_time(typed.idle_timeout, connections.idle_timeout);
  set_time(typed.drain_timeout, connections.drain_timeout);
  set_size("--max-request", typed.max_request, options.max_request_bytes);
  set_size("--max-upload", typed.max_upload, options.max_upload_bytes);
  set_size("--query-memory", typed.query_memory, options.query_memory);
  set_size("--query-disk", typed.query_disk, options.query_disk);
  connections.max_connections = typed.max_connections.value_or(connections.max_connections);
  options.max_queries = typed.max_queries.value_or(options.max_queries);
}

}  // namespace

void ServerArguments::declare(Syntax& syntax) {
  syntax.add("--bind", &bind, "Port 0 takes a free one (default: 127.0.0.1:7878)")
      .takes("HOST:PORT");
  syntax.add("--public-url", &public_url, "Where a reverse proxy shows this server").takes("URL");
  syntax.add("--union-default-graph", &union_default_graph,
             "Makes the default graph of queries the union of all graphs");
  syntax.add("--access", &access, "Says who may do what; see quadrille credential").takes("FILE");
  syntax.add("--backups", &backups, "Receives the backups of POST /backup").takes("DIR");
  add_keep(syntax, keep);
  syntax.add("--cors", &cors_origins, "Admits the pages of an origin, or with * any page's reads")
      .takes("ORIGIN");
  add_contexts(syntax, contexts, "SERVICE, LOAD and JSON-LD contexts");
  syntax.add("--log", &log, "Receives a line for each request (default: standard error)")
      .takes("FILE|off");
  syntax.add("--spool", &spool, "Holds long bodies as they arrive (default: STORE)").takes("DIR");
#ifdef QUADRILLE_WITH_SEARCH
  add_search_rules(syntax, search);
#endif
  add_server_limits(syntax, limits);
}

server::ServerOptions server_options_of(const ServerArguments& typed) {
  server::ServerOptions options{.address = bind_argument(typed.bind),
                                .backups = typed.backups,
                                .kept_backups = typed.keep,
                                .reachable = contexts_of(typed.contexts),
                                .union_default_graph = typed.union_default_graph,

                                .hide_unmarked = typed.search.is_private};
  if (typed.keep && !typed.backups) {
    throw UsageError("--keep needs --backups");
  }
  if (std::error_code ignored;
      typed.backups && std::filesystem::is_regular_file(*typed.backups, ignored)) {
    throw UsageError("--backups takes a folder, and this is a file");
  }
  options.page_size = typed.search.page_size.value_or(options.page_size);
  if (typed.public_url) {
    options.public_site = site_argument("--public-url", *typed.public_url);
  }
  std::ranges::transform(typed.cors_origins, std::back_inserter(options.cors_origins),
                         origin_argument);
  if (typed.spool && !std::filesystem::is_directory(*typed.spool)) {
    throw UsageError(
        fmt::format("--spool takes a directory, and there is none at {}", *typed.spool));
  }
  options.spool_directory = typed.spool;
  options.is_logged = typed.log != "off";
  options.log_file = options.is_logged ? typed.log : std::nullopt;
  apply_server_limits(typed.limits, options);
  if (typed.access) {
    options.access = server::read_access_file(Input::file(*typed.access));
  }
  return options;
}

}  // namespace quadrille::cli
