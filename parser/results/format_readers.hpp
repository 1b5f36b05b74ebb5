#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "parser/results/result_parser.hpp"
#include "parser/results/result_reader.hpp"

// The reader of each format, and what they share. They throw syntax::TextError where they know the
// place, and ShapeError where they do not.
namespace quadrille::results {

QueryResult read_json_results(std::string_view text);
/// One member of the array "bindings".
Bindings read_json_solution(std::string_view text);
/// Refuses a document that declares entities, so nothing outside the text is ever read.
QueryResult read_xml_results(std::string_view text);
QueryResult read_tsv_results(std::string_view text);

/// Well-formed JSON or XML that is no result.
class ShapeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What JSON and XML say about a literal besides its text. Each is empty where it is absent.
struct LiteralAttributes {
  std::string datatype;
  std::string language;
  std::string direction;
};

Term make_literal(std::string text, const LiteralAttributes& attributes);

/// The column of a variable that the head lists.
std::size_t column_of(const SolutionTable& table, std::string_view variable);

/// One term in Turtle, whose blank nodes keep their labels. Nothing if the text has more. Throws
/// SyntaxError.
std::optional<Term> read_tsv_term(std::string_view text);

}  // namespace quadrille::results
