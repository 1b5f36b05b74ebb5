#pragma once

#include <iosfwd>

namespace quadrille::cli {

/// Standard input. Reading throws IoError, and CancelledError after an Interruption, even while
/// waiting for input.
std::istream& standard_input();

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
