#pragma once

#include <string>

#include "apps/cli/syntax/program.hpp"

namespace quadrille::cli {

/// A script for bash, which zsh also runs after bashcompinit.
std::string completion_script(const Program& program);

}  // namespace quadrille::cli
