#include "apps/cli/process/standard_input.hpp"

#include <cerrno>
#include <deque>
#include <istream>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "apps/cli/process/interruption.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

class InterruptibleInput : public std::streambuf {
 public:
  /// Standard input.
  InterruptibleInput() = default;
  /// A named pipe, which is opened only when it is read, and without waiting for its writer.
  explicit InterruptibleInput(std::string path) : name_(std::move(path)), descriptor_(-1) {}

 protected:
  int_type underflow() override {
    if (descriptor_ < 0) {
      descriptor_ = ::open(name_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    }
    while (descriptor_ >= 0) {
      wait_for_input();
      const ssize_t count = ::read(descriptor_, buffer_.data(), buffer_.size());
      if (count >= 0) {
        setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
        return count == 0 ? traits_type::eof() : traits_type::to_int_type(buffer_.front());
      }
      if (errno != EINTR && errno != EAGAIN) {
        break;
      }
    }
    throw IoError("cannot read " + name_ + ": " + std::generic_category().message(errno));
  }

 private:
  // Ctrl-C also ends the program that feeds the pipe. Checking after the wait keeps that from
  // passing for the end of a complete document.
  void wait_for_input() const {
    constexpr int patience_milliseconds = 50;
    pollfd input = {.fd = descriptor_, .events = POLLIN};
    for (bool ready = false; !ready;) {
      ready = ::poll(&input, 1, patience_milliseconds) > 0;
      if (Interruption::has_happened()) {
        throw CancelledError("cancelled while reading " + name_);
      }
    }
  }

  std::string name_ = "standard input";
  int descriptor_ = STDIN_FILENO;
  std::vector<char> buffer_ = std::vector<char>(std::size_t{256} * 1024);
};

struct InterruptibleStream {
  InterruptibleInput buffer;
  std::istream stream{&buffer};

  InterruptibleStream() = default;
  explicit InterruptibleStream(const std::string& path) : buffer(path) {}

  std::istream& ready() {
    stream.exceptions(std::ios::badbit);  // Lets the buffer's own exceptions through.
    return stream;
  }
};

}  // namespace

std::istream& standard_input() {
  static InterruptibleStream input;
  return input.ready();
}

std::istream& pipe_input(const std::string& path) {
  static std::deque<InterruptibleStream> pipes;
  return pipes.emplace_back(path).ready();
}

}  // namespace quadrille::cli
