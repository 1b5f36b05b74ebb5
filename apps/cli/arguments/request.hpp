#pragma once

#include <optional>
#include <string>

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/options.hpp"
#include "quadrille/query.hpp"

namespace quadrille::cli {

/// A query or an update, given as an argument or in a file.
struct RequestSource {
  std::optional<std::string> text;
  std::optional<std::string> file;
  std::string base;

  /// The argument that may name standard input.
  [[nodiscard]] std::string origin() const { return file.value_or(text.value_or("")); }
};

void add_request(Syntax& syntax, const std::string& name, RequestSource& request);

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

/// These throw SyntaxError, or RequestError if the text is for the other verb.
Query query_of(const RequestText& request);
Update update_of(const RequestText& request);

}  // namespace quadrille::cli
