#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quadrille::remote {

/// An http or https URL, normalised as RFC 3986, section 6.2, has it, and without a fragment.
struct Url {
  std::string scheme;
  std::string host;
  /// Empty for the scheme's own.
  std::string port;
  /// Starts with a slash, and has no dot segments however they were spelled.
  std::string path;
  /// With its question mark, or empty.
  std::string query;

  /// Nothing for another scheme, a malformed URL, or one with a user name.
  static std::optional<Url> parse(std::string_view text);

  [[nodiscard]] std::string authority() const { return port.empty() ? host : host + ':' + port; }
  [[nodiscard]] std::string text() const { return scheme + "://" + authority() + path + query; }
};

}  // namespace quadrille::remote
