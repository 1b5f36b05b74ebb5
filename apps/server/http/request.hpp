#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "apps/server/http/fields.hpp"
#include "apps/server/http/status.hpp"

namespace quadrille::http {

/// The head of a request.
struct Request {
  std::string method;
  std::string path;   ///< As it was sent, still percent-encoded.
  std::string query;  ///< Likewise, without the `?`.
  Fields headers;
  bool is_http_1_0 = false;
  bool wants_keep_alive = false;
  /// Why it could not be read, in which case the rest may be missing.
  std::optional<Refusal> fault;

  /// Whether the method is GET or HEAD.
  [[nodiscard]] bool is_retrieval() const { return method == "GET" || method == "HEAD"; }
};

/// The bytes that follow a head, which are received only when they are asked for.
class Body {
 public:
  virtual ~Body() = default;

  /// Its Content-Length.
  [[nodiscard]] virtual std::optional<std::uint64_t> declared_size() const = 0;
  [[nodiscard]] virtual bool is_all_read() const = 0;
  /// Returns 0 at the end. Throws a Refusal if the body is cut short, malformed or too slow.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

}  // namespace quadrille::http
