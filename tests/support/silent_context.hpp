#pragma once

#include <chrono>
#include <stop_token>
#include <string>
#include <thread>

#include "quadrille/options.hpp"
#include "tests/support/loopback_server.hpp"

namespace quadrille::testing {

/// A JSON-LD context on a loopback server that takes the request for it and never answers.
class SilentContext {
 public:
  SilentContext() { server_.serve("/context", {.is_silent = true}); }

  [[nodiscard]] std::string document() const {
    return R"({"@context": ")" + server_.url("/context") + R"(", "@id": "urn:s", "p": 1})";
  }
  [[nodiscard]] JsonLdContexts contexts() const {
    return {.allowed_addresses = {server_.url("/")}};
  }
  [[nodiscard]] bool is_asked_for() const { return !server_.requests().empty(); }

  /// A token that asks for a stop once the request has arrived.
  std::stop_token stop_when_asked_for() {
    std::stop_source source;
    watcher_ = std::jthread([this, source](const std::stop_token& leaving) {
      while (!is_asked_for() && !leaving.stop_requested()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
      source.request_stop();
    });
    return source.get_token();
  }

 private:
  LoopbackServer server_;
  std::jthread watcher_;
};

}  // namespace quadrille::testing
