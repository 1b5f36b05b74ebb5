#pragma once

#include <optional>
#include <string_view>

namespace quadrille::server {

/// A file of the query page. Both views last as long as the program.
struct Asset {
  std::string_view media_type;
  std::string_view content;
};

/// The file served at a path, which is "/" or begins with "/assets/".
[[nodiscard]] std::optional<Asset> find_asset(std::string_view path);

}  // namespace quadrille::server
