#pragma once

#include <cstdint>
#include <optional>

#include "apps/cli/syntax/syntax.hpp"

namespace quadrille::cli {

/// What whoever runs a search decides, and the query cannot.
struct SearchRules {
  std::optional<std::uint32_t> page_size;
  bool is_private = false;
};

void add_search_rules(Syntax& syntax, SearchRules& rules);

}  // namespace quadrille::cli
