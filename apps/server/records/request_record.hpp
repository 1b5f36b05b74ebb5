#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

#include "apps/server/http/status.hpp"

namespace quadrille::server {

/// What became of a request.
struct RequestRecord {
  std::string_view peer;
  std::string_view caller;
  std::string_view method;
  std::string_view path;
  /// The route's own path, of which there are few.
  std::string_view route = "none";
  /// For a response that was broken off, the status of the failure, and not the 200 that was sent.
  http::Status status = http::Status::ok;
  bool is_broken_off = false;
  std::uint64_t sent_bytes = 0;
  std::chrono::duration<double> duration{};
  /// The cause of a failure that is the server's own.
  std::string remark;
};

}  // namespace quadrille::server
