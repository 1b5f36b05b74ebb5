#pragma once

#include <string>

#include "apps/cli/syntax/program.hpp"

namespace quadrille::cli {

/// In the macros of man(7).
std::string manual_page(const Program& program);

}  // namespace quadrille::cli
