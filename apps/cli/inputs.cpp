#include "apps/cli/inputs.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

/// Looks past that of a compressor.
std::string lower_case_extension(std::string name) {
  std::ranges::transform(name, name.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  const std::filesystem::path file = name;
  const std::string extension = file.extension();
  const bool is_compressed = extension == ".gz" || extension == ".bz2" || extension == ".zst";
  return is_compressed ? file.stem().extension().string() : extension;
}

bool names_request_file(const std::string& text) {
  std::error_code not_a_path;
  return (is_query_file(text) || is_update_file(text)) &&
         std::filesystem::is_regular_file(text, not_a_path);
}

}  // namespace

Input input_argument(const std::string& argument) {
  if (argument == standard_input_argument) {
    return Input::stream(standard_input(), "standard input");
  }
  // The file is not opened to try it, because closing a named pipe would end its writer.
  if (::access(argument.c_str(), R_OK) != 0) {
    throw RequestError(
        fmt::format("cannot read {}: {}", argument, std::generic_category().message(errno)));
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

bool is_query_file(const std::string& name) {
  const std::string extension = lower_case_extension(name);
  return extension == ".rq" || extension == ".sparql";
}

bool is_update_file(const std::string& name) {
  return lower_case_extension(name) == ".ru";
}

RequestText read_request(const RequestSource& source) {
  if (!source.text && !source.file) {
    throw UsageError("the SPARQL text is missing; give it after STORE, or name a file with --file");
  }
  ParseOptions options{.base = base_argument(source.base)};
  if (source.text && *source.text != standard_input_argument) {
    if (names_request_file(*source.text)) {
      throw UsageError(fmt::format("to run the file {0}, write --file {0}", *source.text));
    }
    return {*source.text, options};
  }
  const std::string& file = source.file ? *source.file : *source.text;
  const Input input = input_argument(file);
  options.name = input.name;
  if (options.base.empty() && file != standard_input_argument) {
    options.base = file_iri(file);
  }
  return {read_text(input), options};
}

}  // namespace quadrille::cli
