#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <stop_token>

#include "apps/server/http/connection.hpp"
#include "apps/server/http/listening_socket.hpp"

namespace quadrille::http {

/// For any thread to read.
struct ConnectionCounts {
  std::atomic<std::uint64_t> open = 0;
  std::atomic<std::uint64_t> dropped = 0;  ///< Idle or slow, to make room for another.
  std::atomic<std::uint64_t> refused = 0;  ///< For want of room.
};

/// Gives each connection a thread, on which its requests also run: a short query then costs no
/// handover. The thread that calls run() accepts, watches for clients that hang up, and alone opens
/// and closes descriptors, so none is ever reused under another thread's feet.
class ConnectionPool {
 public:
  /// Takes fewer connections than the limits allow if the process lacks descriptors for them.
  ConnectionPool(Handler handler, const ConnectionLimits& limits, ConnectionCounts& counts);
  ConnectionPool(const ConnectionPool&) = delete;
  ConnectionPool& operator=(const ConnectionPool&) = delete;
  ~ConnectionPool();

  /// Serves until told to stop, and then lets the requests in progress finish for a while.
  void run(ListeningSocket& listener, const std::stop_token& stop);

 private:
  struct Connection;

  /// Sees to what has happened to the connections, and says whether a new one waits.
  bool await_events();
  void cancel_abandoned();
  void watch(int descriptor, std::uint32_t events, std::uint64_t key);
  void wake() const;

  void admit(const ListeningSocket& listener);
  bool start(ListeningSocket::Arrival& arrival);
  bool make_room();
  void turn_away(Descriptor connection);
  std::size_t close_finished();
  void drain();

  Handler handler_;
  ConnectionLimits limits_;
  ConnectionCounts& counts_;
  Descriptor events_;
  Descriptor wake_up_;
  std::stop_source closing_;
  std::deque<Descriptor> turned_away_;
  /// The connections whose clients have hung up, and when each is to be cancelled.
  std::deque<std::pair<std::uint64_t, Clock::time_point>> hang_ups_;
  std::uint64_t next_key_;
  std::map<std::uint64_t, std::unique_ptr<Connection>> connections_;
};

}  // namespace quadrille::http
