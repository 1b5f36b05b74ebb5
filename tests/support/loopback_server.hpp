#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace quadrille::testing {

struct CannedAnswer {
  int status = 200;
  /// Each line ends in CRLF.
  std::string headers;
  std::string body;
  /// Says nothing until the client hangs up.
  bool is_silent = false;
  /// Waits for another request on the connection, and serves no other meanwhile.
  bool keeps_connection = false;
};

/// An HTTP server on a free port of 127.0.0.1, which answers 404 where it was told nothing else.
class LoopbackServer {
 public:
  LoopbackServer();
  LoopbackServer(const LoopbackServer&) = delete;
  LoopbackServer& operator=(const LoopbackServer&) = delete;
  ~LoopbackServer();

  void serve(const std::string& path, CannedAnswer answer);
  [[nodiscard]] std::string url(const std::string& path) const { return origin_ + path; }
  /// The request line, headers and body of each request so far.
  [[nodiscard]] std::vector<std::string> requests() const;
  /// How many have been accepted.
  [[nodiscard]] int connections() const { return connections_; }

 private:
  /// Returns whether to keep the connection.
  bool answer(int connection);

  int listener_;
  std::string origin_;
  mutable std::mutex mutex_;
  std::map<std::string, CannedAnswer> answers_;
  std::vector<std::string> requests_;
  std::atomic<int> connections_ = 0;
  std::thread thread_;
};

}  // namespace quadrille::testing
