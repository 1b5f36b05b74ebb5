#pragma once

#include <string>
#include <string_view>

#include "quadrille/results.hpp"

namespace quadrille::results {

using quadrille::QueryResult;
using quadrille::SolutionTable;

/// Reads SPARQL results in JSON, XML or TSV. `name` is what messages call the text. Throws
/// SyntaxError, and RequestError for JSON of the wrong shape or a format that loses information.
QueryResult read_results(std::string_view text, ResultFormat format, const std::string& name);

}  // namespace quadrille::results
