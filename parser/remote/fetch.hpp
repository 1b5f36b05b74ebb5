#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "parser/remote/allow_list.hpp"
#include "parser/remote/link_header.hpp"

namespace quadrille::remote {

/// A GET of a document that is small enough to hold.
struct Fetch {
  std::string url;
  /// The value of the Accept header.
  std::string accept = "*/*";
  std::size_t max_bytes = std::size_t{16} << 20;
  /// Called while it waits. It throws to give up.
  std::function<void()> poll = [] {};
};

struct Response {
  /// These three are as Download has them.
  std::string url;
  std::string media_type;
  std::vector<Link> links;
  std::string body;
};

/// Safe on any thread. Throws as Download does, RemoteError after 30 s, and LimitError.
Response fetch(const Fetch& request, const AllowList& allowed);

}  // namespace quadrille::remote
