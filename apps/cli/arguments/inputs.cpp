#include "apps/cli/arguments/inputs.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

#include "apps/cli/arguments/endpoint_access.hpp"
#include "apps/cli/process/failure.hpp"
#include "apps/cli/process/standard_input.hpp"
#include "quadrille/error.hpp"
#include "quadrille/store.hpp"

namespace quadrille::cli {

Input input_argument(const std::string& argument) {
  if (argument == standard_input_argument) {
    return Input::stream(standard_input(), "standard input");
  }
  if (names_endpoint(argument)) {
    throw RequestError(fmt::format(
        "cannot read {0}, which is no file. Pipe it in, as by curl -L {0} | quadrille ... -",
        argument));
  }
  // The file is not opened to try it, because closing a named pipe would end its writer.
  if (::access(argument.c_str(), R_OK) != 0) {
    throw RequestError(
        fmt::format("cannot read {}: {}", argument, std::generic_category().message(errno)));
  }
  if (Store::exists(argument)) {
    throw RequestError(
        fmt::format("{0} is a store, not RDF. quadrille dump {0} writes its statements, and "
                    "quadrille check {0} reads it for damage",
                    argument));
  }
  std::error_code unknown;
  return std::filesystem::is_fifo(argument, unknown) ? Input::stream(pipe_input(argument), argument)
                                                     : Input::file(argument);
}

void require_standard_input_once(std::span<const std::string> arguments) {
  if (std::ranges::count(arguments, standard_input_argument) > 1) {
    throw UsageError("standard input (-) can be read only once");
  }
}

}  // namespace quadrille::cli
