#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "quadrille/store.hpp"

namespace quadrille::server {

/// How a server comes by its store, at the start and whenever it has to open it again.
struct StoreSource {
  std::function<Store(OpenMode)> open;
  /// Without one, the store is opened only once.
  std::optional<std::filesystem::path> directory;
  bool is_read_only = false;
};

}  // namespace quadrille::server
