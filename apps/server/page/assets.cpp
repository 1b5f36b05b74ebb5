#include "apps/server/page/assets.hpp"

#include "apps/server/page/embedded_files.hpp"

namespace quadrille::server {
namespace {

std::string_view media_type_of_asset(std::string_view path) {
  if (path.ends_with(".js")) {
    return "text/javascript; charset=utf-8";
  }
  if (path.ends_with(".css")) {
    return "text/css; charset=utf-8";
  }
  return path.ends_with(".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

}  // namespace

std::optional<Asset> find_asset(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) {
      return Asset{.media_type = media_type_of_asset(path), .content = file.content};
    }
  }
  return std::nullopt;
}

}  // namespace quadrille::server
