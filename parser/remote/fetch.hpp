#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include "parser/remote/allow_list.hpp"
#include "parser/remote/link_header.hpp"

namespace quadrille::remote {

inline constexpr int max_redirects = 10;

struct Request {
  std::string url;
  /// The value of the Accept header.
  std::string accept = "*/*";
  /// For the whole exchange, redirects included.
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  /// For the body after it is decompressed.
  std::size_t max_bytes = std::size_t{16} << 20;
};

struct Response {
  /// Where the redirects ended.
  std::string url;
  /// In lower case and without parameters. Empty if the server named none.
  std::string media_type;
  std::vector<Link> links;
  std::string body;
};

/// GETs a document. Neither the address nor that of a redirect is contacted unless the list allows
/// it. Safe on any thread. Throws RequestError for an address that is not allowed, LimitError, and
/// IoError for a failed or timed-out exchange and for a status other than success.
Response fetch(const Request& request, const AllowList& allowed);

}  // namespace quadrille::remote
