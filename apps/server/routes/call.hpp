#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "apps/server/http/connection.hpp"
#include "apps/server/http/form.hpp"
#include "apps/server/http/spool.hpp"
#include "apps/server/routes/services.hpp"

namespace quadrille::server {

/// A request that has reached its route, with its caller known. The route comes by the store
/// through read() and write(), which see to rights and limits. Whatever fails throws.
class Call {
 public:
  Call(const http::Exchange& exchange, Services& shared, const Caller& sender, std::string root);

  const http::Request& request;
  http::Response& response;
  Services& services;
  const Caller& caller;
  /// The server's address as the client sees it, without a slash at its end.
  const std::string root_url;
  /// Those of the query string, to which a route may add those of a form. Where a slip in a name
  /// would do harm, a route first says which it takes, with allow_only().
  http::Form parameters;

  /// The last commit. The request counts as a running query from here to its end.
  [[nodiscard]] Snapshot read();

  /// Makes the checks of write() early, before a body is received or parsed.
  void require_write() const;
  void write(const std::function<void(Store&)>& change);

  /// The Content-Type. Refuses a charset other than UTF-8.
  [[nodiscard]] http::Element content_type() const;
  /// The whole body, of a size for memory or of a size for the disk.
  [[nodiscard]] std::string receive_text();
  [[nodiscard]] http::Spool receive_upload();
  /// Makes the SPARQL Protocol's three ways of sending an operation look alike (sections 2.1, 2.2).
  void add_body_to_parameters();

  /// The memory that a query or an update of this text may take, from here to the request's end.
  [[nodiscard]] std::uint64_t reserve_for(std::string_view text);

  /// The parameter `on-mismatch`.
  [[nodiscard]] OnMismatch on_mismatch() const;
  /// The server's limits, with the parameters `timeout` and `on-mismatch`.
  [[nodiscard]] QueryOptions query_options() const;
  [[nodiscard]] std::stop_token cancellation() const { return client_.cancellation(); }

 private:
  http::Body& body_;
  http::Socket& client_;
  std::optional<QuerySlots::Slot> slot_;
  std::optional<TextMemory::Share> text_share_;
};

/// Refuses, as the value of a parameter, what is not an absolute IRI.
Term iri_parameter(std::string_view name, std::string_view value);

/// Reads a Content-Type. Refuses a charset other than UTF-8.
http::Element utf8_media_type(std::string_view header);

}  // namespace quadrille::server
