#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "quadrille/format.hpp"
#include "quadrille/term.hpp"

namespace quadrille::results {

/// The whole answer to a SELECT. Blank nodes keep the labels that the document gave them.
struct SolutionTable {
  using Row = std::vector<std::optional<Term>>;

  std::vector<std::string> variables;  ///< Without the `?`.
  std::vector<Row> rows;               ///< Each has one entry for each variable.

  friend bool operator==(const SolutionTable&, const SolutionTable&) = default;
};

/// The answer to a SELECT or an ASK.
using QueryResult = std::variant<SolutionTable, bool>;

/// Reads SPARQL results in JSON, XML or TSV. `name` is what messages call the text. Throws
/// SyntaxError, and RequestError for JSON of the wrong shape or a format that loses information.
QueryResult read_results(std::string_view text, ResultFormat format, const std::string& name);

}  // namespace quadrille::results
