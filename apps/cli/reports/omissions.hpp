#pragma once

#include "quadrille/info.hpp"

namespace quadrille::cli {

/// Tells the user on standard error what a read left out, if anything.
void report_omissions(const Omissions& omissions);

}  // namespace quadrille::cli
