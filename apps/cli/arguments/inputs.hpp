#pragma once

#include <span>
#include <string>
#include <string_view>

#include "quadrille/input.hpp"

namespace quadrille::cli {

inline constexpr std::string_view standard_input_argument = "-";

/// The file, the folder or standard input, that an argument names. Throws RequestError if it is
/// unreadable.
Input input_argument(const std::string& argument);

/// Throws UsageError if more than one of the arguments names standard input.
void require_standard_input_once(std::span<const std::string> arguments);

}  // namespace quadrille::cli
