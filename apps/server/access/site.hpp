#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "apps/server/http/address.hpp"

namespace quadrille::server {

/// The address of a web site, or of a folder of one.
struct Site {
  std::string scheme;
  http::Authority authority;  ///< Without a port that is the scheme's own.
  std::string path;           ///< Without a slash at its end.

  /// Nothing unless the text is an http or https address without a query or a fragment.
  static std::optional<Site> parse(std::string_view text);

  /// As browsers write it (RFC 6454, section 6.2).
  [[nodiscard]] std::string origin() const { return scheme + "://" + authority.to_string(); }
};

}  // namespace quadrille::server
