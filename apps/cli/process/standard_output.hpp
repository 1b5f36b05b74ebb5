#pragma once

#include <memory>
#include <optional>
#include <ostream>

#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {

/// Standard output, until the object's end. Writing throws IoError, with the system's reason.
class StandardOutput {
 public:
  /// If the reader goes away, as `head` does, the process ends quietly with this status. Without
  /// one, that is a failure like any other: for output that is needed, or where work is left.
  explicit StandardOutput(std::optional<ExitStatus> status_if_unread = ExitStatus::done);
  StandardOutput(const StandardOutput&) = delete;
  StandardOutput& operator=(const StandardOutput&) = delete;
  /// Writes what it can of what is left, so that results come before a failure's message.
  ~StandardOutput();

  [[nodiscard]] std::ostream& stream() const { return *stream_; }
  void finish() const { stream_->flush(); }

 private:
  class Buffer;

  std::unique_ptr<Buffer> buffer_;
  std::unique_ptr<std::ostream> stream_;
};

}  // namespace quadrille::cli
