#pragma once

#include <mutex>

#include "apps/server/access/authenticator.hpp"
#include "apps/server/access/site_policy.hpp"
#include "apps/server/http/connection_pool.hpp"
#include "apps/server/options.hpp"
#include "apps/server/records/request_log.hpp"
#include "apps/server/records/request_metrics.hpp"
#include "apps/server/store/query_slots.hpp"
#include "apps/server/store/store_keeper.hpp"
#include "apps/server/store/text_memory.hpp"

namespace quadrille::server {

/// What all the requests to one server share.
struct Services {
  const ServerOptions& options;
  const RequestLog& log;
  SitePolicy sites;
  Authenticator authenticator;
  StoreKeeper store;
  QuerySlots queries;
  TextMemory texts;
  std::mutex backup_turn;
  RequestMetrics metrics;
  http::ConnectionCounts connections;
};

}  // namespace quadrille::server
