#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quadrille::cli {

/// " Did you mean X?" for the name that is a slip or two away from what was typed, or else nothing.
std::string spelling_advice(std::string_view typed, const std::vector<std::string>& names);

}  // namespace quadrille::cli
