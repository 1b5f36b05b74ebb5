#pragma once

#include <iosfwd>
#include <string>

namespace quadrille::cli {

/// Standard input. Reading throws IoError, and CancelledError after an Interruption, even while
/// waiting for input.
std::istream& standard_input();
/// The same for a named pipe, which stays open until the program ends.
std::istream& pipe_input(const std::string& path);

}  // namespace quadrille::cli
