#include "tests/support/loopback_server.hpp"

#include <system_error>

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace quadrille::testing {

LoopbackServer::LoopbackServer() : listener_(socket(AF_INET, SOCK_STREAM, 0)) {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof(address);
  if (bind(listener_, generic, size) != 0 || listen(listener_, SOMAXCONN) != 0 ||
      getsockname(listener_, generic, &size) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot listen on 127.0.0.1");
  }
  origin_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port));
  thread_ = std::thread([this] {
    for (int connection = 0; (connection = accept(listener_, nullptr, nullptr)) >= 0;) {
      ++connections_;
      while (answer(connection)) {
      }
      close(connection);
    }
  });
}

LoopbackServer::~LoopbackServer() {
  shutdown(listener_, SHUT_RDWR);  // Makes `accept` fail.
  thread_.join();
  close(listener_);
}

void LoopbackServer::serve(const std::string& path, CannedAnswer answer) {
  const std::lock_guard lock(mutex_);
  answers_[path] = std::move(answer);
}

std::vector<std::string> LoopbackServer::requests() const {
  const std::lock_guard lock(mutex_);
  return requests_;
}

bool LoopbackServer::answer(int connection) {
  std::string request;
  char byte = 0;
  while (!request.ends_with("\r\n\r\n") && recv(connection, &byte, 1, 0) == 1) {
    request += byte;
  }
  if (request.empty()) {
    return false;
  }
  constexpr std::string_view length_header = "Content-Length: ";
  if (const std::size_t place = request.find(length_header); place != std::string::npos) {
    std::string body(std::stoul(request.substr(place + length_header.size())), ' ');
    recv(connection, body.data(), body.size(), MSG_WAITALL);
    request += body;
  }
  const std::size_t start = request.find(' ') + 1;
  const std::string path = request.substr(start, request.find(' ', start) - start);
  CannedAnswer canned{.status = 404};
  {
    const std::lock_guard lock(mutex_);
    requests_.push_back(request);
    if (answers_.contains(path)) {
      canned = answers_.at(path);
    }
  }
  if (canned.is_silent) {
    recv(connection, &byte, 1, 0);
    return false;
  }
  canned.headers += canned.keeps_connection
                        ? "Content-Length: " + std::to_string(canned.body.size()) + "\r\n"
                        : "Connection: close\r\n";
  const std::string text = "HTTP/1.1 " + std::to_string(canned.status) + " Canned\r\n" +
                           canned.headers + "\r\n" + canned.body;
  send(connection, text.data(), text.size(), MSG_NOSIGNAL);
  return canned.keeps_connection;
}

}  // namespace quadrille::testing
