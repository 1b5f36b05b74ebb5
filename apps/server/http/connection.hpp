#pragma once

#include <functional>
#include <stop_token>

#include "apps/server/http/limits.hpp"
#include "apps/server/http/request.hpp"
#include "apps/server/http/response.hpp"
#include "apps/server/http/socket.hpp"

namespace quadrille::http {

/// One request, with the means to answer it.
struct Exchange {
  const Request& request;
  Body& body;
  Response& response;
  Socket& client;
};

/// Answers a request, one that has a fault too. A response that it does not finish is broken off.
/// It is called from many threads at once.
using Handler = std::function<void(const Exchange&)>;

/// Answers a connection's requests in turn, until either side has had enough.
void serve_connection(Socket& socket, const Handler& handler, const ConnectionLimits& limits,
                      const std::stop_token& closing) noexcept;

}  // namespace quadrille::http
