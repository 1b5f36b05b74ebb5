#include "apps/server/http/connection_pool.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <thread>

#include <fmt/core.h>
#include <pthread.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <sys/socket.h>

namespace quadrille::http {
namespace {

constexpr std::uint64_t listener_key = 0;
constexpr std::uint64_t wake_up_key = 1;

/// A query at the limit of depth needs 2 MB, and more in a build with sanitizers.
constexpr std::size_t connection_stack_bytes = std::size_t{16} << 20U;
constexpr std::size_t max_turned_away = 8;
constexpr std::chrono::milliseconds short_pause{10};
/// A client that only ends its sending, as netcat does, looks like one that has gone. This is its
/// chance of an answer.
constexpr std::chrono::milliseconds hang_up_grace{250};

/// A store takes up to half of the descriptors, and uploads and remote requests need a few.
std::size_t affordable_connections() {
  rlimit descriptors{};
  ::getrlimit(RLIMIT_NOFILE, &descriptors);
  return descriptors.rlim_cur / 3;
}

}  // namespace

/// Its thread is a POSIX one, because std::thread cannot be given a size of stack.
struct ConnectionPool::Connection {
  ConnectionPool& pool;
  Socket socket;
  std::optional<pthread_t> thread;
  std::atomic<bool> has_finished = false;

  Connection(ConnectionPool& owner, ListeningSocket::Arrival& arrival)
      : pool(owner), socket(std::move(arrival.descriptor), std::move(arrival.peer)) {
    ++pool.counts_.open;
    pthread_attr_t attributes;
    ::pthread_attr_init(&attributes);
    ::pthread_attr_setstacksize(&attributes, connection_stack_bytes);
    if (::pthread_create(&thread.emplace(), &attributes, serve, this) != 0) {
      thread.reset();
    }
    ::pthread_attr_destroy(&attributes);
  }

  ~Connection() {
    if (thread) {
      if (!has_finished) {
        socket.drop();
      }
      ::pthread_join(*thread, nullptr);
    }
    --pool.counts_.open;
  }

  static void* serve(void* argument) {
    Connection& self = *static_cast<Connection*>(argument);
    serve_connection(self.socket, self.pool.handler_, self.pool.limits_,
                     self.pool.closing_.get_token());
    self.has_finished = true;
    self.pool.wake();
    return nullptr;
  }
};

ConnectionPool::ConnectionPool(Handler handler, const ConnectionLimits& limits,
                               ConnectionCounts& counts)
    : handler_(std::move(handler)),
      limits_(limits),
      counts_(counts),
      events_(::epoll_create1(EPOLL_CLOEXEC)),
      wake_up_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      next_key_(wake_up_key + 1) {
  limits_.max_connections = std::min(limits_.max_connections, affordable_connections());
  watch(wake_up_.number(), EPOLLIN, wake_up_key);
}

ConnectionPool::~ConnectionPool() = default;

void ConnectionPool::run(ListeningSocket& listener, const std::stop_token& stop) {
  const std::stop_callback on_stop(stop, [this] { wake(); });
  watch(listener.number(), EPOLLIN, listener_key);
  while (!stop.stop_requested()) {
    if (await_events()) {
      admit(listener);
    }
  }
  closing_.request_stop();
  listener.close();
  drain();
}

bool ConnectionPool::await_events() {
  const bool has_deadlines = !hang_ups_.empty() || closing_.stop_requested();
  std::array<epoll_event, 64> events{};
  const int count = ::epoll_wait(events_.number(), events.data(), events.size(),
                                 has_deadlines ? static_cast<int>(short_pause.count()) : -1);
  bool has_arrival = false;
  for (const epoll_event& event : std::span(events).first(std::max(count, 0))) {
    const std::uint64_t key = event.data.u64;
    if (key == listener_key) {
      has_arrival = true;
    } else if (key == wake_up_key) {
      eventfd_t ignored = 0;
      ::eventfd_read(wake_up_.number(), &ignored);
      close_finished();
    } else {
      hang_ups_.emplace_back(key, Clock::now() + hang_up_grace);
    }
  }
  cancel_abandoned();
  return has_arrival;
}

void ConnectionPool::cancel_abandoned() {
  for (; !hang_ups_.empty() && hang_ups_.front().second <= Clock::now(); hang_ups_.pop_front()) {
    if (const auto found = connections_.find(hang_ups_.front().first);
        found != connections_.end()) {
      found->second->socket.abandon();
    }
  }
}

void ConnectionPool::watch(int descriptor, std::uint32_t events, std::uint64_t key) {
  epoll_event event{.events = events, .data = {.u64 = key}};
  if (::epoll_ctl(events_.number(), EPOLL_CTL_ADD, descriptor, &event) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot watch for connections");
  }
}

void ConnectionPool::wake() const {
  ::eventfd_write(wake_up_.number(), 1);
}

void ConnectionPool::admit(const ListeningSocket& listener) {
  ListeningSocket::Arrival arrival = listener.accept();
  if (!arrival.descriptor.is_open()) {
    const bool lacks_resources = errno == EMFILE || errno == ENFILE || errno == ENOMEM;
    if (lacks_resources && !make_room()) {
      std::this_thread::sleep_for(short_pause);
    }
  } else if (connections_.size() >= limits_.max_connections && !make_room()) {
    turn_away(std::move(arrival.descriptor));
  } else if (!start(arrival)) {
    ++counts_.refused;
  }
}

bool ConnectionPool::start(ListeningSocket::Arrival& arrival) {
  try {
    const std::uint64_t key = next_key_++;
    watch(arrival.descriptor.number(), EPOLLRDHUP | EPOLLONESHOT, key);
    auto connection = std::make_unique<Connection>(*this, arrival);
    return connection->thread && connections_.emplace(key, std::move(connection)).second;
  } catch (const std::exception&) {
    return false;  // The system is short of memory, which need not be the end of the others.
  }
}

bool ConnectionPool::make_room() {
  if (close_finished() > 0) {
    return true;
  }
  auto worst = connections_.end();
  Clock::time_point earliest = Clock::time_point::max();
  for (auto entry = connections_.begin(); entry != connections_.end(); ++entry) {
    const std::optional<Clock::time_point> since = entry->second->socket.stalled_since();
    if (since && *since < earliest) {
      worst = entry;
      earliest = *since;
    }
  }
  if (worst == connections_.end()) {
    return false;
  }
  connections_.erase(worst);
  ++counts_.dropped;
  return true;
}

void ConnectionPool::turn_away(Descriptor connection) {
  constexpr std::string_view detail = "all the server's connections are busy\n";
  const std::string answer = fmt::format(
      "HTTP/1.1 503 Service Unavailable\r\nRetry-After: 1\r\nConnection: close\r\n"
      "Content-Type: text/plain; charset=utf-8\r\nContent-Length: {}\r\n\r\n{}",
      detail.size(), detail);
  ::send(connection.number(), answer.data(), answer.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
  ::shutdown(connection.number(), SHUT_WR);
  ++counts_.refused;
  // Closing it now would reset it, while its request is on the way.
  turned_away_.push_back(std::move(connection));
  if (turned_away_.size() > max_turned_away) {
    turned_away_.pop_front();
  }
}

std::size_t ConnectionPool::close_finished() {
  return std::erase_if(connections_,
                       [](const auto& entry) { return entry.second->has_finished.load(); });
}

void ConnectionPool::drain() {
  const Clock::time_point cancel_at = Clock::now() + limits_.drain_timeout;
  // A request that is cancelled has a moment in which to tell its client.
  const Clock::time_point drop_at = cancel_at + std::chrono::seconds(1);
  while (!connections_.empty()) {
    for (const auto& [key, connection] : connections_) {
      Socket& socket = connection->socket;
      const bool is_idle = socket.is_between_requests() && socket.stalled_since();
      if (is_idle || Clock::now() >= drop_at) {
        socket.drop();
      } else if (Clock::now() >= cancel_at) {
        socket.cancel();
      }
    }
    await_events();
  }
}

}  // namespace quadrille::http
