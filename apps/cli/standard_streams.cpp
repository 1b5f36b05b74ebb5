#include "apps/cli/standard_streams.hpp"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <system_error>
#include <vector>

#include <poll.h>
#include <unistd.h>

#include "apps/cli/interruption.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

class InterruptibleInput : public std::streambuf {
 protected:
  int_type underflow() override {
    while (true) {
      wait_for_input();
      const ssize_t count = ::read(STDIN_FILENO, buffer_.data(), buffer_.size());
      if (count >= 0) {
        setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
        return count == 0 ? traits_type::eof() : traits_type::to_int_type(buffer_.front());
      }
      if (errno != EINTR && errno != EAGAIN) {
        throw IoError("cannot read standard input: " + std::generic_category().message(errno));
      }
    }
  }

 private:
  // Ctrl-C also ends the program that feeds the pipe. Checking after the wait keeps that from
  // passing for the end of a complete document.
  static void wait_for_input() {
    constexpr int patience_milliseconds = 50;
    pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    for (bool ready = false; !ready;) {
      ready = ::poll(&input, 1, patience_milliseconds) > 0;
      if (Interruption::has_happened()) {
        throw CancelledError("cancelled while reading standard input");
      }
    }
  }

  std::vector<char> buffer_ = std::vector<char>(std::size_t{256} * 1024);
};

}  // namespace

std::istream& standard_input() {
  static InterruptibleInput buffer;
  static std::istream stream(&buffer);
  stream.exceptions(std::ios::badbit);  // Lets the buffer's own exceptions through.
  return stream;
}

StandardOutput::StandardOutput() {
  std::signal(SIGPIPE, [](int /*signal*/) { std::_Exit(EXIT_SUCCESS); });
}

StandardOutput::~StandardOutput() {
  std::signal(SIGPIPE, SIG_IGN);
}

std::ostream& StandardOutput::stream() {
  return std::cout;
}

void StandardOutput::finish() {
  if (!stream().flush()) {
    throw IoError("cannot write to standard output");
  }
}

}  // namespace quadrille::cli
