#include "perf/harness/endpoint_target.hpp"

#include <array>
#include <cstdlib>
#include <thread>

#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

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

constexpr std::chrono::minutes ample_time(5);

TEST(EndpointTarget, SendsEveryQueryAsAFormOverOneConnection) {
  const OneConnectionServer server(
      "\r\n\r\nquery=a%2Bb%26c&default-graph-uri=urn%3Ashop",
      http_response("200 OK", "application/sparql-results+json; charset=utf-8", "{}"));
  const std::unique_ptr<Target> target = endpoint_target(server.url(), "urn:shop");
  for (int run = 0; run < 3; ++run) {
    const Answer answer = target->ask("a+b&c", ample_time);
    EXPECT_EQ(answer.syntax, AnswerSyntax::json);
    EXPECT_EQ(answer.body, "{}");
  }
}

TEST(EndpointTarget, JoinsChunksOfAnySize) {
  const std::string large(0x50000, 'x');
  const OneConnectionServer server(
      "query=q",
      "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\ncontent-type:Application/N-Triples\r\n"
      "Transfer-Encoding: chunked\r\n\r\n3;note\r\na\r\n\r\n50000\r\n" +
          large + "\r\n0\r\nTrailer: 1\r\n\r\n");
  const std::unique_ptr<Target> target = endpoint_target(server.url(), "");
  for (int run = 0; run < 2; ++run) {
    const Answer answer = target->ask("q", ample_time);
    EXPECT_EQ(answer.syntax, AnswerSyntax::ntriples);
    EXPECT_TRUE(answer.body == "a\r\n" + large);
  }
}

TEST(EndpointTarget, SendsAnUpdateAndNeedsNoContentBack) {
  const OneConnectionServer server("\r\n\r\nupdate=u", "HTTP/1.1 204 No Content\r\n\r\n");
  const std::unique_ptr<Target> target = endpoint_target(server.url(), "");
  Answer answer = {AnswerSyntax::json, "stale"};
  target->send(target->encode({"u", /*is_update=*/true}), ample_time, answer);
  EXPECT_EQ(answer.syntax, AnswerSyntax::none);
  EXPECT_EQ(answer.body, "");
}

TEST(EndpointTarget, QuotesAServersComplaint) {
  const OneConnectionServer server("query=bad",
                                   http_response("400 Bad", "text/plain", "No verb\nat line 1"));
  EXPECT_THAT([&] { endpoint_target(server.url(), "")->ask("bad", ample_time); },
              ::testing::ThrowsMessage<std::runtime_error>("HTTP 400 (text/plain): No verb"));
}

TEST(EndpointTarget, StopsWaitingAtTheTimeLimit) {
  const OneConnectionServer stalled("query=slow", "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{");
  EXPECT_THROW(endpoint_target(stalled.url(), "")->ask("slow", std::chrono::milliseconds(20)),
               TimeLimitError);
}

TEST(EndpointTarget, RefusesAnAddressThatIsNotHttp) {
  EXPECT_THROW(endpoint_target("shop.db", ""), std::invalid_argument);
}

}  // namespace
}  // namespace quadrille::perf
