#include "parser/rdf/chunk_text.hpp"
#include "parser/results/format_readers.hpp"
#include "parser/sparql/turtle_statements.hpp"
#include "parser/text/cursor.hpp"

namespace quadrille::results {
namespace {

using syntax::Cursor;
using syntax::TextError;

struct TsvField {
  std::string_view text;
  std::size_t offset = 0;
};

// An empty line has no fields.
std::vector<TsvField> read_tsv_line(Cursor& cursor) {
  std::vector<TsvField> fields;
  for (bool has_more = !cursor.at_line_end(); has_more; has_more = cursor.take("\t")) {
    const std::size_t start = cursor.offset();
    cursor.skip_until([](auto byte) { return (byte == '\t') | (byte == '\n') | (byte == '\r'); });
    fields.push_back({cursor.since(start), start});
  }
  cursor.take("\r");
  cursor.take("\n");
  return fields;
}

Term term_of_field(const TsvField& field) {
  const std::string not_a_term = "expected one RDF term in the field";
  try {
    if (std::optional<Term> term = read_tsv_term(field.text)) {
      return std::move(*term);
    }
  } catch (const SyntaxError& error) {
    throw TextError(field.offset, not_a_term + ": " + error.cause());
  }
  throw TextError(field.offset, not_a_term);
}

std::optional<bool> lone_boolean(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_last_not_of("\r\n") + 1);
  return word == "true" || word == "false" ? std::optional(word == "true") : std::nullopt;
}

}  // namespace

// It is read as the object of a statement.
std::optional<Term> read_tsv_term(std::string_view text) {
  const sparql::TurtleContext context{
      .labelled_blank_node =
          [](std::string_view label) { return Term::blank_node(std::string(label)); },
      .fresh_blank_node = [] { return Term::blank_node(); }};
  std::vector<Term> objects;
  sparql::parse_turtle_triples("<urn:s> <urn:p> " + std::string(text), context,
                               [&](const Triple& triple) { objects.push_back(triple.object); });
  return objects.size() == 1 ? std::optional(objects.front()) : std::nullopt;
}

QueryResult read_tsv_results(std::string_view text) {
  syntax::require_utf8(text);
  if (const std::optional<bool> answer = lone_boolean(text)) {
    return *answer;
  }
  Cursor cursor(text);
  SolutionTable table;
  for (const TsvField& field : read_tsv_line(cursor)) {
    if (field.text.size() < 2 || (field.text.front() != '?' && field.text.front() != '$')) {
      throw TextError(field.offset, "expected a variable such as ?name");
    }
    table.variables.emplace_back(field.text.substr(1));
  }
  while (!cursor.at_end()) {
    const std::size_t start = cursor.offset();
    const std::vector<TsvField> fields = read_tsv_line(cursor);
    const std::size_t width = table.variables.size();
    if (fields.size() != width && !(fields.empty() && width == 1)) {
      throw TextError(start, "expected " + std::to_string(width) + " fields, found " +
                                 std::to_string(fields.size()));
    }
    SolutionTable::Row& row = table.rows.emplace_back(width);
    for (std::size_t column = 0; column < fields.size(); ++column) {
      if (!fields[column].text.empty()) {
        row[column] = term_of_field(fields[column]);
      }
    }
  }
  return table;
}

}  // namespace quadrille::results
