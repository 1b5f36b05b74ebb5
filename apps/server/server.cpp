#include "apps/server/server.hpp"

#include <algorithm>

#include "apps/allocator/allocator.hpp"
#include "apps/server/dispatch.hpp"
#include "apps/server/http/connection_pool.hpp"
#include "apps/server/routes/services.hpp"

namespace quadrille::server {
namespace {

bool has_writer(const AccessList& access) {
  const auto can_write = [](const Caller& caller) { return caller.right >= Right::write; };
  return can_write(access.anonymous) ||
         std::ranges::any_of(access.accounts, can_write, &Account::caller);
}

void fill_in_defaults(ServerOptions& options, const StoreSource& source) {
  if (!options.access) {
    const bool is_private = options.address.is_loopback() && !options.public_site;
    options.access = AccessList{.anonymous = {.right = is_private ? Right::admin : Right::read}};
  }
  if (!options.spool_directory) {
    options.spool_directory =
        source.directory && !source.is_read_only ? *source.directory : "/var/tmp";
  }
}

}  // namespace

void serve(ServerOptions options, StoreSource source, const std::stop_token& stop,
           const std::function<void(const Opening&)>& on_listening) {
  // The port comes first, so that a server that cannot start creates no store.
  http::ListeningSocket listener(options.address);
  options.address = listener.address();
  fill_in_defaults(options, source);

  const RequestLog log = options.is_logged ? RequestLog(options.log_file) : RequestLog();
  Services services{.options = options,
                    .log = log,
                    .sites{options.address, options.public_site, options.cors_origins},
                    .authenticator = Authenticator(*options.access),
                    .store{std::move(source), [&](std::string_view event) { log.note(event); }},
                    .queries = QuerySlots(options.max_queries)};
  const std::uint64_t half = services.store.current().info().memory / 2;
  services.texts.set_limits(options.query_memory.value_or(half), half);
  http::ConnectionPool pool(
      [&](const http::Exchange& exchange) {
        allocator::suit_thread_count(services.connections.open);
        dispatch(exchange, services);
      },
      options.connections, services.connections);

  on_listening({.url = "http://" + options.address.to_string(),
                .takes_writes = !services.store.is_read_only() && has_writer(*options.access)});
  pool.run(listener, stop);
}

}  // namespace quadrille::server
