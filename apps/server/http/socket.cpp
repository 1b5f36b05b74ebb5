#include "apps/server/http/socket.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <thread>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "apps/server/http/status.hpp"

namespace quadrille::http {
namespace {

constexpr std::chrono::seconds tolerated_lag{1};
constexpr std::chrono::seconds max_lingering{2};
/// Waking a core that has gone idle costs as much as a small query. So the thread of a lone client
/// that sends one request right after another stays awake for this long, yielding to any other.
constexpr std::chrono::microseconds prompt_wait{300};
std::atomic<const Socket*> last_asker = nullptr;

void skip_sent(std::span<iovec> pieces, std::size_t bytes) {
  for (iovec& piece : pieces) {
    const std::size_t sent = std::min(bytes, piece.iov_len);
    piece = {static_cast<char*>(piece.iov_base) + sent, piece.iov_len - sent};
    bytes -= sent;
  }
}

}  // namespace

Socket::Socket(Descriptor descriptor, std::string peer)
    : descriptor_(std::move(descriptor)), peer_(std::move(peer)), stalled_since_(Clock::now()) {
  const int on = 1;
  ::setsockopt(number(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  // Otherwise a slow reader must drain megabytes before the socket says that it has moved at all.
  const int max_unsent_bytes = 256 << 10;
  ::setsockopt(number(), IPPROTO_TCP, TCP_NOTSENT_LOWAT, &max_unsent_bytes,
               sizeof max_unsent_bytes);
}

void Socket::await_request(Clock::duration max_lag) {
  max_lag_ = max_lag;
  lag_ = {};
  is_between_requests_ = true;
}

void Socket::begin_transfer(Clock::duration max_lag) {
  max_lag_ = max_lag;
  lag_ = {};
  is_between_requests_ = false;
  stalled_since_ = Clock::time_point::max();
}

bool Socket::becomes_ready_at_once(short event) const {
  pollfd wanted{.fd = number(), .events = event};
  for (const Clock::time_point end = Clock::now() + prompt_wait; Clock::now() < end;) {
    std::this_thread::yield();
    if (::poll(&wanted, 1, 0) > 0) {
      return true;
    }
  }
  return false;
}

bool Socket::wait_until_ready(short event) {
  const Clock::time_point start = Clock::now() - lag_;
  stalled_since_ = is_between_requests_ ? start : start + tolerated_lag;
  pollfd wanted{.fd = number(), .events = event};
  int ready = is_between_requests_ && was_prompt_ && becomes_ready_at_once(event) ? 1 : 0;
  while (ready <= 0 && lag_ < max_lag_) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(max_lag_ - lag_);
    const std::chrono::milliseconds longest = std::chrono::hours(1);
    ready = ::poll(&wanted, 1, static_cast<int>(std::min(left, longest).count()));
    lag_ = Clock::now() - start;
  }
  if (is_between_requests_) {
    was_prompt_ = last_asker.exchange(this) == this && lag_ < prompt_wait;
  }
  stalled_since_ = Clock::time_point::max();
  return ready > 0;
}

void Socket::credit(std::size_t bytes) {
  const Clock::duration earned = Clock::duration(std::chrono::seconds(1)) / min_bytes_per_second;
  lag_ -= std::min<Clock::duration>(lag_, earned * bytes);
}

std::optional<std::size_t> Socket::read(std::span<char> buffer) {
  while (wait_until_ready(POLLIN)) {
    const ssize_t size = ::recv(number(), buffer.data(), buffer.size(), MSG_DONTWAIT);
    if (size >= 0) {
      credit(size);
      return size;
    }
    if (errno != EAGAIN && errno != EINTR) {
      return 0;
    }
  }
  return std::nullopt;
}

void Socket::write(std::span<const std::string_view> pieces) {
  std::array<iovec, max_pieces> vectors{};
  std::size_t left = 0;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    vectors.at(index) = {const_cast<char*>(pieces[index].data()), pieces[index].size()};
    left += pieces[index].size();
  }
  const msghdr message{.msg_iov = vectors.data(), .msg_iovlen = pieces.size()};
  while (left > 0) {
    const ssize_t size = ::sendmsg(number(), &message, MSG_DONTWAIT | MSG_NOSIGNAL);
    if (size >= 0) {
      credit(size);
      skip_sent(vectors, size);
      left -= size;
    } else if (errno != EAGAIN && errno != EINTR) {
      throw SendingEnded("the client has gone");
    } else if (!wait_until_ready(POLLOUT)) {
      throw SendingEnded("the client reads too slowly");
    }
  }
}

void Socket::linger() {
  ::shutdown(number(), SHUT_WR);
  await_request(max_lingering);
  const Clock::time_point end = Clock::now() + max_lingering;
  std::array<char, 16 << 10> discarded{};
  while (Clock::now() < end && read(discarded).value_or(0) > 0) {
  }
}

void Socket::reset_on_close(bool is_wanted) {
  const ::linger at_once{.l_onoff = is_wanted ? 1 : 0, .l_linger = 0};
  ::setsockopt(number(), SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
}

std::optional<Clock::time_point> Socket::stalled_since() const {
  const Clock::time_point since = stalled_since_;
  if (since > Clock::now()) {
    return std::nullopt;
  }
  // A request may have come that the connection's thread has not yet woken up to.
  int unread = 0;
  const bool has_request =
      is_between_requests_ && ::ioctl(number(), FIONREAD, &unread) == 0 && unread > 0;
  return has_request ? std::nullopt : std::optional(since);
}

void Socket::drop() {
  cancel();
  // Unlike shutdown(), this resets the connection, so a response that is cut short looks it.
  const sockaddr nowhere{.sa_family = AF_UNSPEC};
  if (is_between_requests_ || ::connect(number(), &nowhere, sizeof nowhere) != 0) {
    ::shutdown(number(), SHUT_RDWR);
  }
}

}  // namespace quadrille::http
