#pragma once

#include <optional>
#include <span>
#include <vector>

#include "extensions/mapped/database/sql.hpp"
#include "extensions/mapped/mapping/iri_pattern.hpp"

namespace quadrille::mapped {

struct MappedTable;

/// How some columns of a row make a term, and a term their values.
struct TermMap {
  enum class Kind : std::uint8_t {
    constant,
    resource,  ///< A column for each slot of the pattern.
    literal,   ///< The lexical form, and perhaps a column of language tags.
    /// A resource as a whole text, and any other term in canonical N-Triples. The second column has
    /// the term as it was spelled, where that is not canonical.
    any,
  };

  Kind kind = Kind::constant;
  /// What messages call it, such as `book.title`.
  std::string place;
  std::vector<const Column*> columns;

  Term constant;
  IriPattern pattern;
  /// The table whose rows these resources are, if any.
  const MappedTable* home = nullptr;
  /// Empty where there is a language, or a column for it.
  std::string datatype;
  std::string language;

  static TermMap of(Term constant) { return {.constant = std::move(constant)}; }

  /// The columns without which there is no term.
  [[nodiscard]] std::span<const Column* const> needed_columns() const {
    return std::span(columns).first(kind == Kind::resource || columns.empty() ? columns.size() : 1);
  }
  [[nodiscard]] const Column* language_column() const {
    return kind == Kind::literal && columns.size() > 1 ? columns[1] : nullptr;
  }

  /// Takes a cell for each column. Throws RequestError for values that RDF cannot have.
  [[nodiscard]] std::optional<Term> read(std::span<Cell> cells) const;
  /// The lexical form for each needed column, if the term is of the right kind and shape.
  [[nodiscard]] std::optional<std::vector<std::string>> forms_of(const Term& term) const;
  /// A cell for each column, if they can hold the term exactly.
  [[nodiscard]] std::optional<Row> cells_of(const Term& term) const;
  /// False only if the two never make the same term.
  [[nodiscard]] bool may_equal(const TermMap& other) const;
};

/// A literal's language tag with its direction, as in `ar--rtl`.
std::string tag_of(const Term& literal);

}  // namespace quadrille::mapped
