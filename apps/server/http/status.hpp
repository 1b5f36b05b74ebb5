#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quadrille::http {

/// The codes of RFC 9110, section 15, that this server uses.
enum class Status : std::uint16_t {
  ok = 200,
  created = 201,
  no_content = 204,
  not_modified = 304,
  bad_request = 400,
  unauthorized = 401,
  forbidden = 403,
  not_found = 404,
  method_not_allowed = 405,
  not_acceptable = 406,
  request_timeout = 408,
  conflict = 409,
  precondition_failed = 412,
  content_too_large = 413,
  uri_too_long = 414,
  unsupported_media_type = 415,
  expectation_failed = 417,
  unprocessable_content = 422,
  too_many_requests = 429,
  header_fields_too_large = 431,
  client_closed_request = 499,  ///< Never sent: it is what logs say, since nginx.
  internal_server_error = 500,
  not_implemented = 501,
  bad_gateway = 502,
  service_unavailable = 503,
  gateway_timeout = 504,
  insufficient_storage = 507,
};

inline int code_of(Status status) {
  return static_cast<int>(status);
}

std::string_view reason_phrase(Status status);

/// A request that ends with a given status. `what()` is written for the client.
class Refusal : public std::runtime_error {
 public:
  Refusal(Status status, const std::string& detail) : std::runtime_error(detail), status_(status) {}

  [[nodiscard]] Status status() const noexcept { return status_; }

 private:
  Status status_;
};

/// Nothing more can be sent: the client has gone or stopped reading, or has all that HEAD asks for.
class SendingEnded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace quadrille::http
