#include "parser/remote/fetch.hpp"

#include <array>
#include <chrono>

#include <fmt/core.h>

#include "parser/remote/download.hpp"
#include "quadrille/error.hpp"

namespace quadrille::remote {

Response fetch(const Fetch& request, const AllowList& allowed) {
  // For the whole exchange, redirects included.
  constexpr std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  const auto poll = [&] {
    request.poll();
    if (std::chrono::steady_clock::now() > deadline) {
      throw RemoteError(fmt::format("cannot fetch {}: timed out after {} ms",
                                    printable_address(request.url), time_limit.count()));
    }
  };
  Download download({.url = request.url, .accept = request.accept, .poll = poll}, {allowed});
  Response response{download.url(), download.media_type(), download.links()};
  std::array<char, 16 << 10> piece{};
  while (download.body().read(piece.data(), piece.size()).gcount() > 0) {
    response.body.append(piece.data(), static_cast<std::size_t>(download.body().gcount()));
    if (response.body.size() > request.max_bytes) {
      throw LimitError(fmt::format("cannot fetch {}: it is larger than {} bytes", response.url,
                                   request.max_bytes));
    }
  }
  return response;
}

}  // namespace quadrille::remote
