#pragma once

#include <atomic>
#include <cstdint>
#include <ctime>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string_view>

#include "apps/server/http/descriptor.hpp"
#include "apps/server/records/request_record.hpp"

namespace quadrille::server {

/// Writes lines of printable ASCII, from any thread. It is given no header, query string or body,
/// which is where secrets are. A log that cannot be written loses lines, and holds up no request.
class RequestLog {
 public:
  /// One that writes nothing.
  RequestLog() = default;
  /// Appends to a file, or else to standard error. Throws std::system_error.
  explicit RequestLog(const std::optional<std::filesystem::path>& file);

  void record(const RequestRecord& request) const;
  void note(std::string_view event) const;

 private:
  /// Goes on in a new file, once the old one has been moved away.
  void follow_rotation() const;
  void write_line(std::string_view text) const;

  http::Descriptor file_;
  std::optional<std::filesystem::path> path_;
  mutable std::atomic<std::time_t> last_followed_ = 0;
  /// It is a pipe, a socket or a terminal, whose reader may stop reading.
  bool can_block_ = false;
  mutable std::mutex mutex_;
  mutable std::uint64_t lost_lines_ = 0;
};

}  // namespace quadrille::server
