#pragma once

#include <optional>
#include <string_view>

#include "quadrille/feedback.hpp"

namespace quadrille::notation {

/// The choice that a flag or a parameter spells `abort` or `leave-out`.
inline std::optional<OnMismatch> on_mismatch_named(std::string_view name) {
  if (name == "abort") {
    return OnMismatch::abort;
  }
  return name == "leave-out" ? std::optional(OnMismatch::leave_out) : std::nullopt;
}

}  // namespace quadrille::notation
