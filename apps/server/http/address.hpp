#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::http {

/// A host and a port, as in a Host header (RFC 3986, section 3.2).
struct Authority {
  std::string host;  ///< In lower case. An IPv6 address is without its brackets.
  std::optional<std::uint16_t> port;

  /// Nothing unless the text is a name or an address, with or without a port.
  static std::optional<Authority> parse(std::string_view text);

  /// Whether the host is `localhost` or a loopback address. No name is looked up.
  [[nodiscard]] bool is_loopback() const;
  [[nodiscard]] std::string to_string() const;
};

}  // namespace quadrille::http
