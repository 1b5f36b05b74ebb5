#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <streambuf>
#include <string_view>

#include "apps/server/http/gzip.hpp"
#include "apps/server/http/request.hpp"
#include "apps/server/http/socket.hpp"

namespace quadrille::http {

/// The answer to one request. Nothing is sent until the body outgrows a buffer, so a short one
/// takes a single write and an early failure can still replace it. A longer one is sent in chunks,
/// and only finish() makes it look complete.
class Response : private std::streambuf {
 public:
  static constexpr std::size_t buffer_bytes = std::size_t{64} << 10U;

  /// `closing` says when the server wants no further request on the connection.
  Response(Socket& socket, const Request& request, const Body& request_body,
           std::stop_token closing);

  /// These two have no effect once the response has begun.
  Status status = Status::ok;
  Fields headers;

  /// Starts the body, or starts it over. Writing to it throws SendingEnded.
  std::ostream& body(std::string_view media_type);

  /// Sends whatever is left. Throws SendingEnded.
  void finish();

  [[nodiscard]] bool has_begun() const { return has_begun_; }
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Whether the connection can take another request once the response is complete.
  [[nodiscard]] bool keeps_alive() const { return keeps_alive_; }
  /// Of the body, as it was sent.
  [[nodiscard]] std::uint64_t sent_bytes() const { return sent_bytes_; }

 private:
  int_type overflow(int_type byte) override;
  void send_buffer(bool is_last);
  void choose_coding(std::size_t buffered);
  /// Without a size, for a body that is still being written.
  std::string make_head(std::optional<std::size_t> size);

  Socket& socket_;
  const Request& request_;
  const Body& request_body_;
  std::stop_token closing_;
  std::unique_ptr<char[]> buffer_;
  std::ostream stream_{this};
  std::optional<GzipEncoder> gzip_;
  std::uint64_t sent_bytes_ = 0;
  bool has_begun_ = false;
  bool is_complete_ = false;
  bool is_chunked_ = false;
  bool keeps_alive_ = false;
};

}  // namespace quadrille::http
