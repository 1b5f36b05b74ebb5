#pragma once

#include <string>
#include <vector>

#include "parser/remote/url.hpp"

namespace quadrille::remote {

/// The addresses that may be fetched. By default, none.
class AllowList {
 public:
  AllowList() = default;
  /// Throws RequestError for a prefix that is no http or https URL, or that has a query.
  explicit AllowList(const std::vector<std::string>& prefixes);

  /// Whether a prefix has the same scheme, host and port, and a path whose segments start the
  /// URL's: `/a` covers `/a` and `/a/b`, but not `/ab`.
  [[nodiscard]] bool allows(const Url& url) const;

 private:
  std::vector<Url> prefixes_;
};

}  // namespace quadrille::remote
