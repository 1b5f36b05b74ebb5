#include "apps/cli/process/failure.hpp"

#include <iostream>
#include <new>

#include "quadrille/error.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {
namespace {

template <typename... Kinds>
bool is_any_of(const std::exception& failure) {
  return ((dynamic_cast<const Kinds*>(&failure) != nullptr) || ...);
}

/// A message about a misplaced argument quotes it, and it may be an address with a password.
std::string without_passwords(std::string message, const std::vector<std::string>& arguments) {
  for (const std::string& argument : arguments) {
    const std::string address =
        argument.substr(argument.starts_with("--") ? argument.find('=') + 1 : 0);
    const std::string printable = printable_argument(address);
    for (std::size_t found = message.find(address);
         printable != address && found != std::string::npos;
         found = message.find(address, found + printable.size())) {
      message.replace(found, address.size(), printable);
    }
  }
  return message;
}

}  // namespace

std::string printable_argument(const std::string& argument) {
#ifdef QUADRILLE_WITH_MAPPED
  return mapped::printable_address(argument);
#else
  return argument;
#endif
}

ExitStatus report_failure(const std::exception& failure,
                          const std::vector<std::string>& arguments) {
  const std::string message = without_passwords(failure.what(), arguments);
  if (is_any_of<SyntaxError>(failure)) {
    // The place comes first on the line, where editors look for it.
    std::cerr << message << '\n';
    return ExitStatus::bad_input;
  }
  if (is_any_of<std::bad_alloc>(failure)) {
    std::cerr << "quadrille: out of memory; a lower --memory makes it use less\n";
    return ExitStatus::bad_input;
  }
  std::cerr << "quadrille: " << message << '\n';
  if (is_any_of<StoreInUseError>(failure)) {
    std::cerr << "Wait for that process to end, or if it is a server, write through its address.\n";
  }
  if (is_any_of<UsageError>(failure)) {
    return ExitStatus::wrong_usage;
  }
  return is_any_of<RequestError, LimitError, CancelledError>(failure) ? ExitStatus::bad_input
                                                                      : ExitStatus::store_failure;
}

}  // namespace quadrille::cli
