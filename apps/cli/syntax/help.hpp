#pragma once

#include <string>

#include "apps/cli/syntax/program.hpp"

namespace quadrille::cli {

/// What `quadrille --help` prints.
std::string help_text(const Program& program);
/// What `quadrille VERB --help` prints.
std::string help_text(const Program& program, const Verb& verb);

std::string usage_line(const Program& program, const Verb& verb);

}  // namespace quadrille::cli
