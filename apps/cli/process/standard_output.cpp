#include "apps/cli/process/standard_output.hpp"

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <vector>

#include <poll.h>
#include <unistd.h>

#include "quadrille/error.hpp"

namespace quadrille::cli {

class StandardOutput::Buffer : public std::streambuf {
 public:
  explicit Buffer(std::optional<ExitStatus> status_if_unread)
      : status_if_unread_(status_if_unread) {
    setp(bytes_.data(), bytes_.data() + bytes_.size());
  }

  /// Empties the buffer, and returns the error number if not everything was written.
  int drain() {
    std::string_view rest(pbase(), pptr());
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    while (!rest.empty()) {
      const ssize_t count = ::write(STDOUT_FILENO, rest.data(), rest.size());
      if (count >= 0) {
        rest.remove_prefix(count);
      } else if (errno == EAGAIN) {
        pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
        ::poll(&output, 1, -1);
      } else if (errno != EINTR) {
        return errno;
      }
    }
    return 0;
  }

 protected:
  int sync() override {
    const int error = drain();
    if (error == EPIPE && status_if_unread_) {
      std::_Exit(static_cast<int>(*status_if_unread_));
    }
    if (error != 0) {
      throw IoError("cannot write to standard output: " + std::generic_category().message(error));
    }
    return 0;
  }

  int_type overflow(int_type letter) override {
    sync();
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

 private:
  std::optional<ExitStatus> status_if_unread_;
  std::vector<char> bytes_ = std::vector<char>(std::size_t{64} * 1024);
};

StandardOutput::StandardOutput(std::optional<ExitStatus> status_if_unread)
    : buffer_(std::make_unique<Buffer>(status_if_unread)),
      stream_(std::make_unique<std::ostream>(buffer_.get())) {
  stream_->exceptions(std::ios::badbit);  // Lets the buffer's own exceptions through.
}

StandardOutput::~StandardOutput() {
  buffer_->drain();
}

}  // namespace quadrille::cli
