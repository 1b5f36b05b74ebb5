#include <algorithm>
#include <csignal>
#include <filesystem>
#include <iostream>

#include <fmt/core.h>
#include <sys/resource.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/database_access.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/server/http/fields.hpp"
#include "apps/server/server.hpp"

namespace quadrille::cli {
namespace {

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
  const auto set_time = [](std::string_view option, std::optional<double> seconds, auto& limit) {
    limit = seconds ? timeout_argument(*seconds, option) : limit;
  };
  const auto set_size = [](std::string_view option, const auto& size, auto& limit) {
    if (size) {
      limit = size_argument(option, *size);
    }
  };
  http::ConnectionLimits& connections = options.connections;
  set_time("--timeout", typed.timeout, options.timeout);
  set_time("--write-wait", typed.write_wait, options.write_wait);
  set_time("--client-timeout", typed.client_timeout, connections.client_timeout);
  set_time("--idle-timeout", typed.idle_timeout, connections.idle_timeout);
  set_time("--drain-timeout", typed.drain_timeout, connections.drain_timeout);
  set_size("--max-request", typed.max_request, options.max_request_bytes);
  set_size("--max-upload", typed.max_upload, options.max_upload_bytes);
  set_size("--query-memory", typed.query_memory, options.query_memory);
  set_size("--query-disk", typed.query_disk, options.query_disk);
  connections.max_connections = typed.max_connections.value_or(connections.max_connections);
  options.max_queries = typed.max_queries.value_or(options.max_queries);
}

server::ServerOptions server_options_of(const ServeVerb& verb) {
  server::ServerOptions options{.address = bind_argument(verb.bind),
                                .backups = verb.backups,
                                .kept_backups = verb.keep,
                                .reachable = contexts_of(verb.contexts),
                                .union_default_graph = verb.union_default_graph,
                                .page_size = verb.search.page_size,
                                .hide_unmarked = verb.search.is_private};
  if (verb.keep && !verb.backups) {
    throw UsageError("--keep needs --backups");
  }
  if (std::error_code ignored;
      verb.backups && std::filesystem::is_regular_file(*verb.backups, ignored)) {
    throw UsageError("--backups takes a folder, and this is a file");
  }
  // A mistake here would otherwise show only as the refusal of some later request.
  for (const std::string& prefix : verb.contexts.allowed_addresses) {
    const std::string lower = http::lower_case(prefix);
    if (!lower.starts_with("http://") && !lower.starts_with("https://")) {
      throw UsageError(fmt::format(
          "--allow-remote takes the start of an http or https address, not '{}'", prefix));
    }
  }
  if (verb.public_url) {
    options.public_site = site_argument("--public-url", *verb.public_url);
  }
  std::ranges::transform(verb.cors_origins, std::back_inserter(options.cors_origins),
                         origin_argument);
  if (verb.spool && !std::filesystem::is_directory(*verb.spool)) {
    throw UsageError(
        fmt::format("--spool takes a directory, and there is none at {}", *verb.spool));
  }
  options.spool_directory = verb.spool;
  options.is_logged = verb.log != "off";
  options.log_file = options.is_logged ? verb.log : std::nullopt;
  apply_server_limits(verb.limits, options);
  if (verb.access) {
    options.access = server::read_access_file(Input::file(*verb.access));
  }
  return options;
}

server::StoreSource store_source_of(const ServeVerb& verb, const StoreOptions& options,
                                    const std::stop_token& stop) {
  if (names_database(verb.store) || verb.mapping) {
    return {
        .open =
            [=](OpenMode mode) { return *open_database(verb.store, verb.mapping, options, mode); },
        .is_read_only = verb.read_only};
  }
  if (names_documents(verb.store)) {
    // What was written to a store in memory would be lost.
    const LoadOptions loading{.contexts = contexts_of(verb.contexts), .stop = stop};
    return {.open = [=](OpenMode) { return open_for_reading(verb.store, options, loading); },
            .is_read_only = true};
  }
  std::error_code ignored;
  if (rdf_format_of_file(verb.store) && !std::filesystem::exists(verb.store, ignored)) {
    throw RequestError("there is no file " + verb.store);
  }
  return {.open = [=](OpenMode mode) { return open_existing(verb.store, options, mode); },
          .directory = verb.store,
          .is_read_only = verb.read_only};
}

/// The usual soft limit of 1,024 is there for select(), which nothing here calls.
void claim_all_descriptors() {
  rlimit descriptors{};
  ::getrlimit(RLIMIT_NOFILE, &descriptors);
  descriptors.rlim_cur = descriptors.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &descriptors);
}

}  // namespace

ExitStatus ServeVerb::run(const Resources& resources) const {
  claim_all_descriptors();
  if (log && log != "off") {
    // Whatever rotates the log may send this. The log goes on in the new file by itself.
    std::signal(SIGHUP, SIG_IGN);
  }
  const Interruption interruption;
  server::serve(server_options_of(*this),
                store_source_of(*this, store_options(resources), interruption.token()),
                interruption.token(), [&](const server::Opening& opening) {
                  std::cout << fmt::format("Serving {}{} at {}/\n", printable_argument(store),
                                           opening.takes_writes ? "" : ", for reading only,",
                                           opening.url)
                            << std::flush;
                });
  return ExitStatus::done;
}

}  // namespace quadrille::cli
