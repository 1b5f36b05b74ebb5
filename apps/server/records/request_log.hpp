#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "apps/server/http/descriptor.hpp"
#include "apps/server/records/request_record.hpp"

namespace quadrille::server {

/// Writes lines of printable ASCII, each in one call, so that threads need no lock. It is given no
/// header, query string or body, which is where secrets are.
class RequestLog {
 public:
  /// One that writes nothing.
  RequestLog() = default;
  /// Appends to a file, or else to standard error. Throws std::system_error.
  explicit RequestLog(const std::optional<std::filesystem::path>& file);

  void record(const RequestRecord& request) const;
  void note(std::string_view event) const;

 private:
  void write_line(std::string_view text) const;

  http::Descriptor file_;
};

}  // namespace quadrille::server
