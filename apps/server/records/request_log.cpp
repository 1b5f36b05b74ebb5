#include "apps/server/records/request_log.hpp"

#include <cerrno>
#include <system_error>
#include <tuple>
#include <utility>

#include <fcntl.h>
#include <fmt/chrono.h>
#include <poll.h>
#include <sys/stat.h>

namespace quadrille::server {
namespace {

/// Keeps a line within what a pipe takes in one piece.
constexpr std::size_t max_logged_bytes = 200;
constexpr int log_patience_milliseconds = 200;

std::string dated_line(std::string_view text) {
  const auto now = std::chrono::system_clock::now();
  const auto milliseconds = now.time_since_epoch() / std::chrono::milliseconds(1);
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}.{:03}Z {}\n",
                     fmt::gmtime(std::chrono::system_clock::to_time_t(now)), milliseconds % 1000,
                     text);
}

std::string printable(std::string_view text) {
  std::string result;
  for (const unsigned char byte : text.substr(0, max_logged_bytes)) {
    if (byte < ' ' || byte > '~' || byte == '\\') {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += static_cast<char>(byte);
    }
  }
  return text.empty() ? "-" : result + (text.size() > max_logged_bytes ? "..." : "");
}

int open_log(const std::filesystem::path& file) {
  return ::open(file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0640);
}

}  // namespace

RequestLog::RequestLog(const std::optional<std::filesystem::path>& file)
    : file_(file ? open_log(*file) : ::fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0)), path_(file) {
  if (file && !file_.is_open()) {
    throw std::system_error(errno, std::generic_category(),
                            "cannot open the log " + file->string());
  }
  struct stat status = {};
  can_block_ = ::fstat(file_.number(), &status) == 0 && !S_ISREG(status.st_mode);
}

void RequestLog::record(const RequestRecord& request) const {
  if (!file_.is_open()) {
    return;
  }
  write_line(fmt::format("{} {} {} {} {} {} {:.3f}ms{}{}", request.peer, printable(request.caller),
                         printable(request.method), printable(request.path),
                         http::code_of(request.status), request.sent_bytes,
                         1000 * request.duration.count(),
                         request.is_broken_off ? " broken-off" : "",
                         request.remark.empty() ? "" : ' ' + printable(request.remark)));
}

void RequestLog::note(std::string_view event) const {
  if (file_.is_open()) {
    write_line(printable(event));
  }
}

void RequestLog::follow_rotation() const {
  const std::time_t now = std::time(nullptr);
  if (path_ && !can_block_ && last_followed_.exchange(now) != now) {
    if (const http::Descriptor current(open_log(*path_)); current.is_open()) {
      ::dup3(current.number(), file_.number(), O_CLOEXEC);
    }
  }
}

void RequestLog::write_line(std::string_view text) const {
  follow_rotation();
  std::string lines = dated_line(text);
  std::unique_lock lock(mutex_, std::defer_lock);
  if (can_block_) {
    lock.lock();
    pollfd room{.fd = file_.number(), .events = POLLOUT};
    if (::poll(&room, 1, lost_lines_ == 0 ? log_patience_milliseconds : 0) <= 0) {
      ++lost_lines_;
      return;
    }
    if (const std::uint64_t lost = std::exchange(lost_lines_, 0); lost > 0) {
      lines.insert(0, dated_line(fmt::format("lines lost while the log was not read: {}", lost)));
    }
  }
  std::ignore = ::write(file_.number(), lines.data(), lines.size());
}

}  // namespace quadrille::server
