#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "perf/harness/connection.hpp"

namespace quadrille::perf {

struct ResponseHead {
  int status = 0;
  std::string content_type;  ///< In lower case.
  std::optional<std::size_t> content_length;
  bool is_chunked = false;
  bool closes = false;
};

/// The least that HTTP/1.1 (RFC 9112) asks of a client that posts forms to one address, over a
/// connection that is kept alive. It allocates next to nothing and makes four system calls or so
/// for a small exchange.
class HttpClient {
 public:
  /// Throws std::invalid_argument unless the address is http or https. It does not connect yet.
  explicit HttpClient(std::string url);

  [[nodiscard]] const std::string& url() const { return url_; }
  /// The bytes of a request that posts a form.
  [[nodiscard]] std::string post_request(std::string_view form, std::string_view accept) const;
  /// Sends a request, and replaces `body` with the response's. Throws as a Connection does.
  ResponseHead exchange(std::string_view request, Deadline deadline, std::string& body);

 private:
  /// Whether a response has begun.
  bool start(std::string_view request);
  ResponseHead read_head();
  void read_body(const ResponseHead& head, std::string& body);
  void read_bytes(std::size_t count, std::string& out);
  /// Without its line end, and valid until the next call.
  std::string_view read_line();
  /// Whether there are unread bytes, after waiting for them.
  bool fill();
  void require_more();

  std::string url_;
  std::string request_start_;
  std::optional<Connection> connection_;
  Deadline deadline_;
  std::vector<char> buffer_;
  std::string_view unread_;
  std::string line_;
};

}  // namespace quadrille::perf
