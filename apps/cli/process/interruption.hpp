#pragma once

#include <stop_token>
#include <thread>

namespace quadrille::cli {

/// While one exists, Ctrl-C and SIGTERM ask the work in hand to stop instead of ending the process.
/// A second Ctrl-C does end it. There is one at a time.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

  /// True from the moment of the signal, which is a little before the token says so.
  static bool has_happened();

 private:
  std::stop_source source_;
  std::thread watcher_;
};

}  // namespace quadrille::cli
