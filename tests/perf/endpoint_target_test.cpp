#include "perf/harness/endpoint_target.hpp"

#include <array>
#include <cstdlib>
#include <thread>

#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include "perf/harness/measurement.hpp"

namespace quadrille::perf {
namespace {

/// Accepts a single connection on loopback, and gives the same response to each request on it.
class OneConnectionServer {
 public:
  /// A request is taken to be complete once it ends with `request_end`.
  OneConnectionServer(const std::string& request_end, const std::string& response) {
    ::setenv("no_proxy", "127.0.0.1", 1);
    sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t length = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    if (::bind(listener_, generic, length) != 0 || ::listen(listener_, 1) != 0 ||
        ::getsockname(listener_, generic, &length) != 0) {
      throw std::runtime_error("cannot listen on loopback");
    }
    url_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port)) + "/sparql";
    thread_ = std::thread([this, request_end, response] { serve(request_end, response); });
  }

  ~OneConnectionServer() {
    ::shutdown(listener_, SHUT_RDWR);
    thread_.join();
    ::close(listener_);
  }

  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  void serve(const std::string& request_end, const std::string& response) const {
    const int connection = ::accept(listener_, nullptr, nullptr);
    std::string received;
    std::array<char, 4096> piece{};
    for (ssize_t size = 0; (size = ::read(connection, piece.data(), piece.size())) > 0;) {
      if (received.append(piece.data(), size).ends_with(request_end)) {
        ::send(connection, response.data(), response.size(), MSG_NOSIGNAL);
      }
    }
    ::close(connection);
  }

  int listener_ = ::socket(AF_INET, SOCK_STREAM, 0);
  std::string url_;
  std::thread thread_;
};

std::string http_response(const std::string& status, const std::string& type,
                          const std::string& body) {
  return "HTTP/1.1 " + status + "\r\nContent-Type: " + type +
         "\r\nContent-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

TEST(EndpointTarget, SendsEveryRunAsAFormOverOneConnection) {
  const OneConnectionServer server(
      "\r\n\r\nquery=a%2Bb%26c&default-graph-uri=urn%3Ashop",
      http_response("200 OK", "application/sparql-results+json; charset=utf-8",
                    R"({"results": {"bindings": [{}, {}]}})"));
  const Measurement measurement =
      measure(*endpoint_target(server.url(), "urn:shop"), {"form", "a+b&c"}, {});
  EXPECT_EQ(measurement.outcome, Outcome::answered) << measurement.failure;
  EXPECT_EQ(measurement.rows, 2U);
}

TEST(EndpointTarget, QuotesAServersComplaint) {
  const OneConnectionServer server("query=bad",
                                   http_response("400 Bad", "text/plain", "No verb\nat line 1"));
  const Measurement measurement = measure(*endpoint_target(server.url(), ""), {"bad", "bad"}, {});
  EXPECT_EQ(measurement.outcome, Outcome::failed);
  EXPECT_EQ(measurement.failure, "HTTP 400 (text/plain): No verb");
}

TEST(EndpointTarget, StopsWaitingAtTheTimeLimit) {
  const OneConnectionServer silent("query=slow", "");
  const Schedule schedule{.time_limit = std::chrono::milliseconds(20)};
  EXPECT_EQ(measure(*endpoint_target(silent.url(), ""), {"slow", "slow"}, schedule).outcome,
            Outcome::timed_out);
}

}  // namespace
}  // namespace quadrille::perf
