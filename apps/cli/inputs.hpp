#pragma once

#include <span>
#include <string>
#include <string_view>

#include "apps/cli/verbs.hpp"
#include "quadrille/input.hpp"
#include "quadrille/options.hpp"

namespace quadrille::cli {

inline constexpr std::string_view standard_input_argument = "-";

/// The file, the folder or standard input, that an argument names. Throws RequestError if it is
/// unreadable.
Input input_argument(const std::string& argument);

/// Throws UsageError if more than one of the arguments names standard input.
void require_standard_input_once(std::span<const std::string> arguments);

/// Whether the name ends in `.rq` or `.sparql`, in any case.
bool is_query_file(const std::string& name);
/// Whether the name ends in `.ru`, in any case.
bool is_update_file(const std::string& name);

/// SPARQL text, and how to parse it.
struct RequestText {
  std::string text;
  ParseOptions options;
};

/// Throws UsageError if the source names no request, and as input_argument() does.
RequestText read_request(const RequestSource& source);

}  // namespace quadrille::cli
