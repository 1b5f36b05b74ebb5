#include "apps/cli/arguments/request.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/failure.hpp"
#include "quadrille/error.hpp"
#include "quadrille/format.hpp"

namespace quadrille::cli {
namespace {

bool names_request_file(const std::string& text) {
  std::error_code not_a_path;
  return (is_query_file(text) || is_update_file(text)) &&
         std::filesystem::is_regular_file(text, not_a_path);
}

template <typename Parsed>
bool parses_as(const RequestText& request) {
  try {
    const Parsed parsed(request.text, request.options);
    return true;
  } catch (const SyntaxError&) {
    return false;
  }
}

}  // namespace

void add_request(Syntax& syntax, const std::string& name, RequestSource& request) {
  syntax.add(name, &request.text, "The SPARQL text, or -").or_empty();
  syntax.add("--file", &request.file, "Reads the SPARQL text from a file")
      .takes("FILE")
      .excludes(name);
  add_base(syntax, request.base);
}

bool is_query_file(const std::string& name) {
  const std::string extension = content_extension(name);
  return extension == "rq" || extension == "sparql";
}

bool is_update_file(const std::string& name) {
  return content_extension(name) == "ru";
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

Query query_of(const RequestText& request) {
  try {
    return Query(request.text, request.options);
  } catch (const SyntaxError&) {
    // A text without any operation is an update too. It is also the start of a query.
    if (parses_as<Update>(request) &&
        !parses_as<Query>({request.text + "\nASK {}", request.options})) {
      throw RequestError("this is an update, not a query; run it with quadrille update");
    }
    throw;
  }
}

Update update_of(const RequestText& request) {
  try {
    return Update(request.text, request.options);
  } catch (const SyntaxError&) {
    if (parses_as<Query>(request)) {
      throw RequestError("this is a query, not an update; run it with quadrille query");
    }
    throw;
  }
}

}  // namespace quadrille::cli
