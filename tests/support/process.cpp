#include "tests/support/process.hpp"

#include <array>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace quadrille::testing {
namespace {

int checked(int result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot run a process");
  }
  return result;
}

int open_for_writing(const std::filesystem::path& path) {
  return checked(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
}

std::array<int, 2> open_pipe() {
  std::array<int, 2> ends{};
  checked(::pipe2(ends.data(), O_CLOEXEC));
  return ends;
}

std::string read_to_end(int descriptor) {
  std::string text;
  std::array<char, 4096> piece{};
  for (ssize_t size = 0; (size = ::read(descriptor, piece.data(), piece.size())) > 0;) {
    text.append(piece.data(), size);
  }
  return text;
}

}  // namespace

Process::Process(std::vector<std::string> command, Wiring wiring) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t index = 0; index < command.size(); ++index) {
    words[index] = command[index].data();
  }
  captures_.write("output", "");
  captures_.write("errors", "");
  const auto [input_reader, input_writer] = open_pipe();
  input_ = input_writer;
  const std::array streams = {input_reader, open_output(wiring), open_errors(wiring)};

  std::signal(SIGPIPE, SIG_IGN);  // A process may end without reading its input.
  id_ = checked(::fork());
  if (id_ == 0) {
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGINT, SIG_DFL);
    for (int stream = 0; stream < std::ssize(streams); ++stream) {
      ::dup2(streams[stream], stream);
    }
    ::execv(words.front(), words.data());
    std::_Exit(127);
  }
  for (const int stream : streams) {
    ::close(stream);
  }
}

Process::~Process() {
  if (id_ != 0) {
    send(SIGKILL);
    ::waitpid(id_, nullptr, 0);
  }
  ::close(input_);
  ::close(terminal_);
}

int Process::open_output(Wiring wiring) {
  if (wiring == Wiring::output_to_closed_pipe) {
    const auto [reader, writer] = open_pipe();
    ::close(reader);
    return writer;
  }
  return open_for_writing(wiring == Wiring::output_to_full_disk ? "/dev/full"
                                                                : captures_ / "output");
}

int Process::open_errors(Wiring wiring) {
  if (wiring != Wiring::errors_to_terminal) {
    return open_for_writing(captures_ / "errors");
  }
  terminal_ = checked(::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
  checked(::grantpt(terminal_));
  checked(::unlockpt(terminal_));
  return open_for_writing(::ptsname(terminal_));
}

void Process::feed(std::string_view text) const {
  for (ssize_t size = 0; !text.empty() && (size = ::write(input_, text.data(), text.size())) > 0;) {
    text.remove_prefix(size);
  }
}

void Process::send(int signal) const {
  if (id_ != 0) {
    ::kill(id_, signal);
  }
}

bool Process::is_running() const {
  siginfo_t change{};
  return id_ != 0 && ::waitid(P_PID, id_, &change, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         change.si_pid == 0;
}

Ending Process::wait() {
  const std::string on_terminal = terminal_ < 0 ? "" : read_to_end(terminal_);
  int status = 0;
  checked(::waitpid(std::exchange(id_, 0), &status, 0));
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(captures_ / "output"), on_terminal + read_file(captures_ / "errors")};
}

Ending Process::finish() {
  ::close(std::exchange(input_, -1));
  return wait();
}

}  // namespace quadrille::testing
