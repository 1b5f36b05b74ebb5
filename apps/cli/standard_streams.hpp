#pragma once

#include <iosfwd>
#include <string>

namespace quadrille::cli {

/// Standard input. Reading throws IoError, and CancelledError after an Interruption, even while
/// waiting for input.
std::istream& standard_input();
/// The same for a named pipe, which stays open until the program ends.
std::istream& pipe_input(const std::string& path);

/// Standard output, for a verb that changes nothing. While one exists, the process ends quietly
/// and successfully if the reader goes away, as `head` does.
class StandardOutput {
 public:
  StandardOutput();
  StandardOutput(const StandardOutput&) = delete;
  StandardOutput& operator=(const StandardOutput&) = delete;
  ~StandardOutput();

  std::ostream& stream();
  /// Throws IoError unless everything has been written.
  void finish();
};

}  // namespace quadrille::cli
