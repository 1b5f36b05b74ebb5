#pragma once

#include <optional>
#include <string>
#include <variant>

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/output.hpp"

namespace quadrille::cli {

/// How statements and results are written, besides their format.
struct Writing {
  bool canonical = false;
  bool abbreviated = false;
  bool spreadsheet_safe = false;
  bool encode_triple_terms = false;
  std::optional<std::string> reification;
};

void add_output_format(Syntax& syntax, std::string& format);
void add_writing(Syntax& syntax, Writing& writing);

/// A format for the results of SELECT and ASK, or for statements.
using OutputFormat = std::variant<ResultFormat, RdfFormat>;
/// Throws UsageError for an option that the format would ignore.
WriteOptions write_options_of(const Writing& writing, OutputFormat format);

/// Whether the --format of a report asks for JSON, or for text.
bool names_json(const std::string& format);
bool names_text(const std::string& format);

}  // namespace quadrille::cli
