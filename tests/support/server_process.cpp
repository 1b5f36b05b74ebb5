#include "tests/support/server_process.hpp"

#include <chrono>
#include <csignal>
#include <stdexcept>
#include <thread>

#include "tests/support/skipping.hpp"

namespace quadrille::testing {
namespace {

std::vector<std::string> serve_command(const std::string& program, const std::string& store,
                                       const std::vector<std::string>& options) {
  std::vector<std::string> command{program, "serve", store, "--bind", "127.0.0.1:0"};
  command.insert(command.end(), options.begin(), options.end());
  return command;
}

}  // namespace

ServerProcess::ServerProcess(const std::string& program, const std::string& store,
                             const std::vector<std::string>& options)
    : ServerProcess(serve_command(program, store, options)) {}

ServerProcess::ServerProcess(std::vector<std::string> command) : process_(std::move(command)) {
#ifndef QUADRILLE_WITH_SERVER
  skip_test("the program is built without the server");
#endif
  while (!process_.output().ends_with('\n')) {
    if (!process_.is_running()) {
      throw std::runtime_error("the server did not start: " + process_.errors());
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  const std::string announcement = process_.output();
  port_ = static_cast<std::uint16_t>(std::stoi(announcement.substr(announcement.rfind(':') + 1)));
}

std::string ServerProcess::url(std::string_view path) const {
  return "http://127.0.0.1:" + std::to_string(port_) + std::string(path);
}

Ending ServerProcess::stop() {
  process_.send(SIGTERM);
  return process_.wait();
}

}  // namespace quadrille::testing
