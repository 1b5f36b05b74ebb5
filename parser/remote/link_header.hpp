#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quadrille::remote {

/// One link of a Link header (RFC 8288).
struct Link {
  /// As written, so possibly relative.
  std::string target;
  /// In lower case, separated by spaces.
  std::string relations;
  /// In lower case.
  std::string media_type;

  [[nodiscard]] bool has_relation(std::string_view relation) const;
};

/// The links in a header's value, as far as it is well-formed.
std::vector<Link> parse_link_header(std::string_view value);

}  // namespace quadrille::remote
