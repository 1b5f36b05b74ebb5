#pragma once

#include <memory>
#include <optional>
#include <string>

#include "apps/server/http/limits.hpp"
#include "apps/server/http/request.hpp"
#include "apps/server/http/socket.hpp"

namespace quadrille::http {

/// Reads the requests of one connection, and is the body of the latest.
class RequestReader final : public Body {
 public:
  RequestReader(Socket& socket, const ConnectionLimits& limits);
  ~RequestReader() override;

  /// Nothing if the client closes the connection or leaves it idle. The body before must have
  /// been read.
  std::optional<Request> next();

  [[nodiscard]] std::optional<std::uint64_t> declared_size() const override;
  [[nodiscard]] bool is_all_read() const override;
  std::size_t read(std::span<char> buffer) override;

 private:
  struct Parser;

  bool await_first_byte();
  void parse_head();
  void describe_head(Request& request);
  /// Parses what it can of the first `limit` bytes received, and says whether it needs more.
  bool parse_received(std::size_t limit);
  /// Throws a Refusal if nothing comes.
  void receive_more();
  std::optional<std::size_t> receive();

  Socket& socket_;
  ConnectionLimits limits_;
  std::unique_ptr<Parser> parser_;
  /// What has been received and not parsed is from `begin_` to `end_`.
  std::string buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool owes_continue_ = false;
};

}  // namespace quadrille::http
