#include "perf/harness/digest.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>

#include <xxhash.h>

#include "rdf/ascii.hpp"

namespace quadrille::perf {
namespace {

/// Sums of xsd:float keep about this much, and some systems print only six digits.
constexpr double rounded_tolerance = 1e-4;
/// The digest's own additions round too.
constexpr double integer_tolerance = 1e-11;

/// The name of an XSD datatype, and for any other term nothing.
std::string_view xsd_name(const Term& term) {
  constexpr std::string_view xsd = "http://www.w3.org/2001/XMLSchema#";
  return term.datatype().starts_with(xsd) ? term.datatype().substr(xsd.size()) : "";
}

/// A finite number as a sum of itself alone.
std::optional<ColumnSum> number_in(const std::optional<Term>& cell) {
  static constexpr auto integers = std::to_array<std::string_view>({"integer", "int", "long"});
  static constexpr auto others = std::to_array<std::string_view>({"decimal", "float", "double"});
  const std::string_view type = cell ? xsd_name(*cell) : "";
  const bool is_integer = std::ranges::count(integers, type) != 0;
  if (!is_integer && std::ranges::count(others, type) == 0) {
    return std::nullopt;
  }
  char* end = nullptr;
  const double value = std::strtod(cell->value().c_str(), &end);
  if (*end != '\0' || !std::isfinite(value)) {
    return std::nullopt;
  }
  return ColumnSum{value, std::abs(value) * (is_integer ? integer_tolerance : rounded_tolerance)};
}

/// A term without what systems spell in different ways.
std::string plain_spelling(const Term& term) {
  const std::string& value = term.value();
  if (term.is_blank_node()) {
    return "_:";
  }
  if (!term.is_literal()) {
    return term.to_string();
  }
  if (xsd_name(term) == "boolean") {
    return value == "true" || value == "1" ? "true" : "false";
  }
  if (xsd_name(term).starts_with("date") && value.ends_with('Z')) {
    return '"' + value.substr(0, value.size() - 1) + '"';
  }
  return '"' + value + '"' + rdf::to_lower(term.language());
}

std::uint64_t text_hash(const std::vector<std::string>& variables, const SolutionTable::Row& row) {
  std::uint64_t hash = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (row[column]) {
      const std::string cell =
          variables[column] + '=' + (number_in(row[column]) ? "#" : plain_spelling(*row[column]));
      hash += XXH3_64bits(cell.data(), cell.size());
    }
  }
  // Hashed again, or cells could change rows unnoticed.
  return XXH3_64bits(&hash, sizeof hash);
}

SolutionTable table_of_graph(const Input& document) {
  SolutionTable table{.variables = {"subject", "predicate", "object"}};
  std::set<std::string> seen;
  read_rdf(document, {.format = RdfFormat::ntriples}, [&](const Quad& quad) {
    if (seen.insert(Term::triple(quad.subject, quad.predicate, quad.object).to_string()).second) {
      table.rows.push_back({quad.subject, quad.predicate, quad.object});
    }
  });
  return table;
}

}  // namespace

SolutionTable table_of(Answer answer) {
  if (answer.syntax == AnswerSyntax::none) {
    return {};
  }
  const Input document = Input::text(std::move(answer.body), "the answer");
  if (answer.syntax == AnswerSyntax::ntriples) {
    return table_of_graph(document);
  }
  QueryResult result = read_results(document, {.format = ResultFormat::json});
  if (const bool* truth = std::get_if<bool>(&result)) {
    return {.rows = std::vector<SolutionTable::Row>(*truth ? 1 : 0)};
  }
  return std::get<SolutionTable>(std::move(result));
}

bool Digest::agrees_with(const Digest& other) const {
  const auto is_close = [](const ColumnSum& left, const ColumnSum& right) {
    return std::abs(left.sum - right.sum) <= std::max(left.tolerance, right.tolerance);
  };
  return rows == other.rows && text == other.text &&
         std::ranges::equal(numbers, other.numbers, is_close);
}

Digest digest_of(const SolutionTable& table) {
  Digest digest{.rows = table.rows.size()};
  std::map<std::string_view, ColumnSum> sums;
  for (const SolutionTable::Row& row : table.rows) {
    const std::uint64_t hash = text_hash(table.variables, row);
    digest.text += hash;
    // From a quarter to a half, so that one huge double does not overflow.
    const double weight = 0.25 + std::ldexp(static_cast<double>(hash), -66);
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (const std::optional<ColumnSum> number = number_in(row[column])) {
        ColumnSum& total = sums[table.variables[column]];
        total.sum += weight * number->sum;
        total.tolerance += weight * number->tolerance;
      }
    }
  }
  for (const auto& [variable, total] : sums) {
    digest.numbers.push_back(total);
  }
  return digest;
}

}  // namespace quadrille::perf
