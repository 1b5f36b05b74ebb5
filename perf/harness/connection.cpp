#include "perf/harness/connection.hpp"

#include <algorithm>
#include <limits>

#include <curl/curl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

#include "perf/harness/target.hpp"

namespace quadrille::perf {
namespace {

int milliseconds_until(Deadline deadline) {
  const auto left =
      std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
  if (left.count() <= 0) {
    throw TimeLimitError();
  }
  return static_cast<int>(std::min<std::int64_t>(left.count(), std::numeric_limits<int>::max()));
}

}  // namespace

Connection::Connection(const std::string& url, Deadline deadline)
    : handle_(curl_easy_init(), curl_easy_cleanup) {
  CURL* const handle = handle_.get();
  if (handle == nullptr) {
    throw std::runtime_error("cannot start libcurl");
  }
  curl_easy_setopt(handle, CURLOPT_URL, url.c_str());
  curl_easy_setopt(handle, CURLOPT_PROTOCOLS_STR, "http,https");
  curl_easy_setopt(handle, CURLOPT_CONNECT_ONLY, 1L);
  curl_easy_setopt(handle, CURLOPT_HTTP_VERSION, long{CURL_HTTP_VERSION_1_1});
  curl_easy_setopt(handle, CURLOPT_HTTPPROXYTUNNEL, 1L);
  curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(handle, CURLOPT_CONNECTTIMEOUT_MS, long{milliseconds_until(deadline)});
  const CURLcode outcome = curl_easy_perform(handle);
  if (outcome == CURLE_OPERATION_TIMEDOUT) {
    throw TimeLimitError();
  }
  if (outcome != CURLE_OK) {
    throw std::runtime_error("cannot reach " + url + ": " + curl_easy_strerror(outcome));
  }
  curl_easy_getinfo(handle, CURLINFO_ACTIVESOCKET, &socket_);
}

bool Connection::send(std::string_view bytes, Deadline deadline) {
  is_mid_answer_ = false;
  while (!bytes.empty()) {
    std::size_t sent = 0;
    const CURLcode outcome = curl_easy_send(handle_.get(), bytes.data(), bytes.size(), &sent);
    if (outcome == CURLE_AGAIN) {
      wait_for(POLLOUT, deadline);
    } else if (outcome != CURLE_OK) {
      return false;
    }
    bytes.remove_prefix(sent);
  }
  return true;
}

std::size_t Connection::receive(std::span<char> buffer, Deadline deadline) {
  // An answer that never pauses must also end at the deadline.
  milliseconds_until(deadline);
  while (true) {
    std::size_t received = 0;
    const CURLcode outcome = curl_easy_recv(handle_.get(), buffer.data(), buffer.size(), &received);
    if (outcome != CURLE_AGAIN) {
      is_mid_answer_ = true;
      return outcome == CURLE_OK ? received : 0;
    }
    if (is_mid_answer_) {
      // A server that follows Nagle's algorithm holds the rest back until this much is
      // acknowledged, which Linux would put off for 40 ms.
      const int on = 1;
      ::setsockopt(socket_, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
    }
    wait_for(POLLIN, deadline);
  }
}

void Connection::wait_for(short event, Deadline deadline) const {
  pollfd wanted = {.fd = socket_, .events = event};
  // Whatever ends the wait, the caller tries again and so learns of it.
  ::poll(&wanted, 1, milliseconds_until(deadline));
}

}  // namespace quadrille::perf
