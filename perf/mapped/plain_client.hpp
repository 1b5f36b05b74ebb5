#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace quadrille::perf {

/// A database as a program with hand-written SQL would use it: through its C library alone. The
/// parameters of a statement are `$1`, `$2` and so on. Failures throw std::runtime_error.
class PlainClient {
 public:
  enum class Preparation : std::uint8_t { each_time, once };

  virtual ~PlainClient() = default;

  /// Copies each value out as a string, and returns the number of rows.
  virtual std::size_t run(const std::string& sql, std::span<const std::string> parameters,
                          Preparation preparation) = 0;
  void run(const std::string& sql) { run(sql, {}, Preparation::each_time); }
};

/// Throws RequestError, and changes nothing, if the database has any table.
std::unique_ptr<PlainClient> plain_client(const std::string& address);

}  // namespace quadrille::perf
