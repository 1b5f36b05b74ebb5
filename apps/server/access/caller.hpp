#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quadrille::server {

/// Each includes those before it.
enum class Right : std::uint8_t { none, search, read, write, admin };

std::string_view name_of(Right right);
std::optional<Right> right_named(std::string_view name);

/// Who sent a request.
struct Caller {
  std::string name;  ///< Empty for one who gave no credentials.
  Right right = Right::none;
  std::vector<std::string> groups;  ///< IRIs.
};

}  // namespace quadrille::server
