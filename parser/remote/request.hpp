#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/remote/allow_list.hpp"
#include "parser/remote/connections.hpp"

namespace quadrille::remote {

/// An Authorization header. By default, none.
class Credentials {
 public:
  /// Both throw RequestError for what a header cannot carry.
  static Credentials basic(const std::string& user, const std::string& password);
  static Credentials bearer(const std::string& token);

  [[nodiscard]] const std::string& header_value() const { return header_value_; }
  /// A server's words, without the secrets that it may have echoed.
  [[nodiscard]] std::string struck_from(std::string text) const;

 private:
  std::string header_value_;
  std::vector<std::string> secrets_;
};

struct Request {
  std::string url;
  /// The value of the Accept header.
  std::string accept = "*/*";
  /// Makes it a POST of this form, which is URL-encoded.
  std::optional<std::string> form;
  /// Whether it may be sent again when a connection that was kept open turns out to be dead.
  bool is_repeatable = true;
  /// Whether the reader will recognise a body in gzip and decompress it.
  bool takes_gzip = false;
  /// They go to the origin of `url` alone.
  Credentials credentials;
  /// Called many times a second while waiting. It throws to give up.
  std::function<void()> poll = [] {};
};

/// A form with one field, such as `query`.
std::string form_of(std::string_view field, std::string_view text);

/// Where requests may go, and the connections that they share.
struct Client {
  AllowList allowed;
  std::shared_ptr<Connections> connections = std::make_shared<Connections>();
};

/// An address as a document or a server spelled it, made safe for a message, and without any user
/// name or password.
std::string printable_address(std::string_view address);

/// Throws ForbiddenError unless the list allows the address. `origin` has redirected to it.
Url require_allowed(const AllowList& allowed, std::string_view address,
                    std::string_view origin = {});

}  // namespace quadrille::remote
