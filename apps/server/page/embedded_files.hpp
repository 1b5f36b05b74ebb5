#pragma once

#include <span>
#include <string_view>

namespace quadrille::server {

struct EmbeddedFile {
  std::string_view path;  ///< Where it is served.
  std::string_view content;
};

/// Defined in the source that embed.cmake writes.
[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

}  // namespace quadrille::server
