#pragma once

#include <chrono>
#include <cstddef>

namespace quadrille::http {

/// Of a request line and its headers. It leaves room for a long query in a GET.
inline constexpr std::size_t max_head_bytes = std::size_t{64} << 10U;
inline constexpr std::size_t max_header_count = 100;

struct ConnectionLimits {
  std::size_t max_connections = 512;
  /// How long a connection stays open between requests.
  std::chrono::milliseconds idle_timeout = std::chrono::seconds(60);
  /// How far a client may lag in sending a request or reading a response. See Socket.
  std::chrono::milliseconds client_timeout = std::chrono::seconds(30);
  /// How long the requests in progress have to finish when the server stops.
  std::chrono::milliseconds drain_timeout = std::chrono::seconds(5);
};

}  // namespace quadrille::http
