#pragma once

#include <functional>
#include <stop_token>
#include <string>

#include "apps/server/options.hpp"
#include "apps/server/store/store_source.hpp"

namespace quadrille::server {

/// A server that has begun to listen.
struct Opening {
  std::string url;            ///< Of the address that it is bound to.
  bool takes_writes = false;  ///< From anyone at all.
};

/// Serves a store until told to stop, and then finishes its requests and closes the store.
/// Throws if it cannot start: std::runtime_error for the address or the log, and what `source`
/// does.
void serve(ServerOptions options, StoreSource source, const std::stop_token& stop,
           const std::function<void(const Opening&)>& on_listening);

}  // namespace quadrille::server
