#include "apps/server/access/caller.hpp"

#include <algorithm>
#include <array>

#include "apps/server/http/fields.hpp"

namespace quadrille::server {
namespace {

constexpr auto right_names =
    std::to_array<std::string_view>({"none", "search", "read", "write", "admin"});

}  // namespace

std::string_view name_of(Right right) {
  return right_names.at(static_cast<std::size_t>(right));
}

std::optional<Right> right_named(std::string_view name) {
  const auto* found = std::ranges::find(right_names, http::lower_case(name));
  if (found == right_names.end()) {
    return std::nullopt;
  }
  return static_cast<Right>(found - right_names.begin());
}

}  // namespace quadrille::server
