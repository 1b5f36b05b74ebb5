#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace quadrille::perf {

using Deadline = std::chrono::steady_clock::time_point;

/// The bytes to and from the host of an http or https address. libcurl finds the host and does
/// TLS, and is then bypassed, since a transfer of its own costs as much as a quick query.
/// Every call throws TimeLimitError at the deadline, and std::runtime_error if it fails.
class Connection {
 public:
  Connection(const std::string& url, Deadline deadline);

  /// Whether all was sent, which it is not if the server has hung up.
  [[nodiscard]] bool send(std::string_view bytes, Deadline deadline);
  /// Waits for some bytes and says how many came: none if the server has hung up.
  std::size_t receive(std::span<char> buffer, Deadline deadline);

 private:
  void wait_for(short event, Deadline deadline) const;

  std::unique_ptr<void, void (*)(void*)> handle_;
  int socket_ = -1;
  bool is_mid_answer_ = false;
};

}  // namespace quadrille::perf
