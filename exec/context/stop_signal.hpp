#pragma once

#include <chrono>
#include <optional>
#include <stop_token>

namespace quadrille::exec {

/// Why a request might have to stop early. Threads may share it.
class StopSignal {
 public:
  /// One that never stops.
  StopSignal() = default;
  /// The time counts from now.
  StopSignal(std::stop_token token, std::optional<std::chrono::milliseconds> timeout)
      : token_(std::move(token)), timeout_(timeout), start_(std::chrono::steady_clock::now()) {}

  /// Throws CancelledError once it is time to stop.
  void poll() const {
    if (token_.stop_requested() || (timeout_ && elapsed() >= *timeout_)) {
      fail();
    }
  }

 private:
  [[nodiscard]] std::chrono::milliseconds elapsed() const {
    return std::chrono::floor<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start_);
  }
  [[noreturn]] void fail() const;

  std::stop_token token_;
  std::optional<std::chrono::milliseconds> timeout_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace quadrille::exec
