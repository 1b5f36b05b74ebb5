#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <sys/types.h>

#include "tests/support/files.hpp"

namespace quadrille::testing {

struct Ending {
  int status = 0;  ///< As a shell gives it: 128 and the number of a signal that ended the process.
  std::string output;
  std::string errors;
};

/// Where a process writes.
enum class Wiring : std::uint8_t {
  files,
  errors_to_terminal,
  output_to_closed_pipe,
  output_to_full_disk,
};

/// A running program whose standard input is a pipe from the test. It is killed if left running.
class Process {
 public:
  explicit Process(std::vector<std::string> command, Wiring wiring = Wiring::files);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Returns once the process has read all but a pipe's worth of the text, or has ended.
  void feed(std::string_view text) const;
  void send(int signal) const;
  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] bool is_running() const;
  /// What it has written so far, where that goes to files.
  [[nodiscard]] std::string output() const { return read_file(captures_ / "output"); }
  [[nodiscard]] std::string errors() const { return read_file(captures_ / "errors"); }
  /// Waits for the end, with standard input left open.
  Ending wait();
  /// Closes standard input and waits for the end.
  Ending finish();

 private:
  int open_output(Wiring wiring);
  int open_errors(Wiring wiring);

  ScratchDirectory captures_;
  pid_t id_ = 0;
  int input_ = -1;
  int terminal_ = -1;
};

}  // namespace quadrille::testing
