#include "apps/server/page/assets.hpp"

#include <functional>

#include <fmt/core.h>

#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_asset(Call& call) {
  const std::optional<Asset> asset = find_asset(call.request.path);
  if (!asset) {
    throw http::Refusal(http::Status::not_found, "the page has no such file");
  }
  // The tag is weak, because it stands for the compressed file too.
  const std::string tag = fmt::format("\"{:x}\"", std::hash<std::string_view>()(asset->content));
  call.response.headers.set("ETag", "W/" + tag);
  std::ostream& out = begin_page(call.response, asset->media_type);
  const std::string_view cached = call.request.headers["If-None-Match"];
  if (cached == "*" || cached.find(tag) != std::string_view::npos) {
    call.response.status = http::Status::not_modified;
  } else {
    out << asset->content;
  }
}

}  // namespace quadrille::server
