#pragma once

#include <cstdint>
#include <exception>
#include <stdexcept>
#include <string>
#include <vector>

namespace quadrille::cli {

enum class ExitStatus : std::uint8_t {
  done = 0,
  bad_input = 1,
  wrong_usage = 2,
  store_failure = 3
};

/// A command line that makes no sense, whatever the files hold.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The argument without any password.
std::string printable_argument(const std::string& argument);

/// Tells the user of a failure on standard error, and returns the status that it calls for.
ExitStatus report_failure(const std::exception& failure,
                          const std::vector<std::string>& arguments = {});

}  // namespace quadrille::cli
