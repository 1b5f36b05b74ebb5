#pragma once

#include <optional>
#include <string>

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/options.hpp"

namespace quadrille::cli {

/// What every verb may use of the machine.
struct Resources {
  std::optional<std::string> memory;
  std::optional<std::uint32_t> threads;
};

void add_resources(Syntax& syntax, Resources& resources);

/// Tunes the allocator to them, and gives a store's share. Throws UsageError.
StoreOptions claim_resources(const Resources& resources);

}  // namespace quadrille::cli
