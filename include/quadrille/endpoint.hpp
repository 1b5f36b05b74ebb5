#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include "quadrille/options.hpp"
#include "quadrille/query.hpp"
#include "quadrille/results.hpp"

namespace quadrille {

namespace engine {
struct EndpointAccess;
}

/// For HTTP Basic authentication.
struct BasicCredentials {
  std::string user;
  std::string password;
};

/// For `Authorization: Bearer`.
struct BearerToken {
  std::string token;
};

/// How an endpoint is reached.
struct EndpointOptions {
  /// Where updates go, if not to the address of queries.
  std::string update_address = {};
  /// They go to no origin but that of the request's address, and appear in no message.
  std::variant<std::monostate, BasicCredentials, BearerToken> credentials = {};
};

/// A server that speaks the SPARQL Protocol, asked as a Store is. It is cheap to copy, safe to
/// share between threads, and keeps its connections open. Answers are read as they arrive.
///
/// Of the QueryOptions it takes `parse`, `parameters`, `dataset`, `timeout`, `stop`, `memory` as
/// the most that one row may take, and `allowed_addresses` for redirects to another origin.
///
/// Calls, and reading their results, throw SyntaxError, RequestError, ForbiddenError, LimitError,
/// CancelledError, and RemoteError if the server fails or its answer is invalid or cut short.
class Endpoint {
 public:
  /// Makes no connection. Throws RequestError unless the addresses are http or https URLs without
  /// a user name, or if the credentials cannot be sent.
  explicit Endpoint(std::string_view address, const EndpointOptions& options = {});

  /// These are as for a Snapshot.
  [[nodiscard]] Solutions select(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] Solutions select(const Query& query, const QueryOptions& options = {}) const;
  [[nodiscard]] bool ask(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] bool ask(const Query& query, const QueryOptions& options = {}) const;
  [[nodiscard]] Quads construct(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] Quads construct(const Query& query, const QueryOptions& options = {}) const;

  /// After CancelledError or a broken connection, the server may or may not have applied it.
  void update(std::string_view update, const QueryOptions& options = {}) const;
  void update(const Update& update, const QueryOptions& options = {}) const;

 private:
  std::shared_ptr<const engine::EndpointAccess> access_;
};

}  // namespace quadrille
