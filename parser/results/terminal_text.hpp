#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace quadrille::results {

/// Text that cannot steer a terminal, and the number of columns that it takes there.
struct TerminalText {
  std::string text;
  std::size_t width = 0;
};

/// Writes control characters, line separators and overrides of direction as `\uXXXX`.
TerminalText for_terminal(std::string_view text);

}  // namespace quadrille::results
