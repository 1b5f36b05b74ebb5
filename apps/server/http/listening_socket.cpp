#include "apps/server/http/listening_socket.hpp"

#include <array>
#include <cerrno>
#include <memory>
#include <stdexcept>
#include <system_error>

#include <netdb.h>
#include <sys/socket.h>

namespace quadrille::http {
namespace {

struct SocketAddress {
  sockaddr_storage storage{};
  socklen_t size = sizeof storage;

  sockaddr* data() { return reinterpret_cast<sockaddr*>(&storage); }

  Authority in_numbers() {
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{'0'};
    ::getnameinfo(data(), size, host.data(), host.size(), port.data(), port.size(),
                  NI_NUMERICHOST | NI_NUMERICSERV);
    return {host.data(), static_cast<std::uint16_t>(std::stoi(port.data()))};
  }
};

}  // namespace

ListeningSocket::ListeningSocket(const Authority& address) {
  const std::string failure = "cannot listen on " + address.to_string();
  const std::string port = std::to_string(address.port.value_or(0));
  const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = ::getaddrinfo(address.host.c_str(), port.c_str(), &hints, &found)) {
    throw std::runtime_error(failure + ": " + ::gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, ::freeaddrinfo);

  descriptor_ =
      Descriptor(::socket(found->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  const int on = 1;
  SocketAddress bound;
  if (!descriptor_.is_open() ||
      ::setsockopt(number(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
      ::bind(number(), found->ai_addr, found->ai_addrlen) != 0 ||
      ::listen(number(), SOMAXCONN) != 0 ||
      ::getsockname(number(), bound.data(), &bound.size) != 0) {
    throw std::system_error(errno, std::generic_category(), failure);
  }
  address_ = bound.in_numbers();
}

ListeningSocket::Arrival ListeningSocket::accept() const {
  SocketAddress peer;
  Descriptor connection(::accept4(number(), peer.data(), &peer.size, SOCK_CLOEXEC));
  if (!connection.is_open()) {
    return {};
  }
  return {std::move(connection), peer.in_numbers().host};
}

}  // namespace quadrille::http
