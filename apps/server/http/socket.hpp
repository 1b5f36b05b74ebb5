#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>

#include "apps/server/http/descriptor.hpp"

namespace quadrille::http {

using Clock = std::chrono::steady_clock;

/// A connection to a client, with a limit to how long that client can keep the server waiting.
///
/// Time spent waiting adds to the client's lag, and each byte moved takes some of it away, at
/// `min_bytes_per_second`. So one limit ends both a client that is silent and one that trickles,
/// and none that is merely sending a lot. One thread reads and writes; any may call the rest.
class Socket {
 public:
  static constexpr std::size_t min_bytes_per_second = 8 << 10;
  static constexpr std::size_t max_pieces = 4;

  Socket(Descriptor descriptor, std::string peer);

  /// Starts to wait for a request, between two of which the connection may be dropped at any time.
  void await_request(Clock::duration max_lag);
  /// Starts a part of an exchange, during which the connection is dropped only if it lags.
  void begin_transfer(Clock::duration max_lag);

  /// The number of bytes read, which is 0 at the end, or nothing once the lag is too long.
  std::optional<std::size_t> read(std::span<char> buffer);
  /// Sends all the pieces, in one call if there is room. Throws SendingEnded.
  void write(std::span<const std::string_view> pieces);

  /// Ends the sending, and discards what still arrives for a while. Closing with unread bytes
  /// would reset the connection, and the client might never see the answer.
  void linger();
  /// Whether closing is a reset, which no client takes for the end of a response.
  void reset_on_close(bool is_wanted);

  [[nodiscard]] int number() const { return descriptor_.number(); }
  [[nodiscard]] const std::string& peer() const { return peer_; }
  [[nodiscard]] bool is_between_requests() const { return is_between_requests_; }
  /// Since when the connection has been of no use, if that is so: idle, or lagging by a second.
  [[nodiscard]] std::optional<Clock::time_point> stalled_since() const;

  /// Says when nobody waits for the answer any more.
  [[nodiscard]] std::stop_token cancellation() const { return cancellation_.get_token(); }
  void cancel() { cancellation_.request_stop(); }
  /// Cancels because the client has hung up.
  void abandon() {
    is_abandoned_ = true;
    cancel();
  }
  [[nodiscard]] bool is_abandoned() const { return is_abandoned_; }
  /// Cancels, and makes any read or write fail.
  void drop();

 private:
  bool wait_until_ready(short event);
  [[nodiscard]] bool becomes_ready_at_once(short event) const;
  void credit(std::size_t bytes);

  Descriptor descriptor_;
  std::string peer_;
  std::stop_source cancellation_;
  Clock::duration max_lag_{};
  Clock::duration lag_{};
  // Whether its last two requests came right after one another, with nobody else's between.
  bool was_prompt_ = false;
  std::atomic<bool> is_abandoned_ = false;
  std::atomic<bool> is_between_requests_ = true;
  std::atomic<Clock::time_point> stalled_since_ = Clock::time_point::max();
};

}  // namespace quadrille::http
