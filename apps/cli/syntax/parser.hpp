#pragma once

#include <string>
#include <vector>

#include "apps/cli/syntax/program.hpp"

namespace quadrille::cli {

/// Does what the words after the program's name ask for: runs a verb, or prints help or the
/// version. Throws UsageError, and what the verb does.
ExitStatus run_command_line(const Program& program, const std::vector<std::string>& words);

}  // namespace quadrille::cli
