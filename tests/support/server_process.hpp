#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/process.hpp"

namespace quadrille::testing {

/// A real `quadrille serve` on a free port of 127.0.0.1. It is killed if left running.
/// In a build without the server, making one skips the test.
class ServerProcess {
 public:
  /// Takes the program's path, a STORE and its options, and returns once the server listens.
  /// Throws, with the server's message, if it ends instead.
  ServerProcess(const std::string& program, const std::string& store,
                const std::vector<std::string>& options = {});
  /// For a whole command, which has to bind to 127.0.0.1:0.
  explicit ServerProcess(std::vector<std::string> command);

  [[nodiscard]] std::uint16_t port() const { return port_; }
  /// The address of a path such as "/sparql".
  [[nodiscard]] std::string url(std::string_view path = "") const;
  /// Its errors() are the request log.
  [[nodiscard]] Process& process() { return process_; }

  /// Sends SIGTERM and waits for the end.
  Ending stop();

 private:
  Process process_;
  std::uint16_t port_ = 0;
};

}  // namespace quadrille::testing
