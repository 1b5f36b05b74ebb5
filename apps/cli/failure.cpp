#include "apps/cli/failure.hpp"

#include <iostream>
#include <new>

#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

template <typename... Kinds>
bool is_any_of(const std::exception& failure) {
  return ((dynamic_cast<const Kinds*>(&failure) != nullptr) || ...);
}

}  // namespace

ExitStatus report_failure(const std::exception& failure) {
  if (is_any_of<SyntaxError>(failure)) {
    // The place comes first on the line, where editors look for it.
    std::cerr << failure.what() << '\n';
    return ExitStatus::bad_input;
  }
  if (is_any_of<std::bad_alloc>(failure)) {
    std::cerr << "quadrille: out of memory; a lower --memory makes it use less\n";
    return ExitStatus::bad_input;
  }
  std::cerr << "quadrille: " << failure.what() << '\n';
  if (is_any_of<UsageError>(failure)) {
    return ExitStatus::wrong_usage;
  }
  return is_any_of<RequestError, LimitError, CancelledError>(failure) ? ExitStatus::bad_input
                                                                      : ExitStatus::store_failure;
}

}  // namespace quadrille::cli
