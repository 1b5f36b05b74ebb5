#pragma once

#include "extensions/mapped/mapping/term_map.hpp"
#include "extensions/mapped/reading/test.hpp"

// Terms as SQL sees them, and the tests of their identity.
namespace quadrille::mapped {

/// The term that a map makes of the row of one table in a FROM clause.
struct Place {
  const TermMap* map = nullptr;
  /// The table is `t0`, `t1` and so on. Nothing in a statement about one table.
  std::optional<std::size_t> alias;

  [[nodiscard]] Sql column(const Column& column) const;
  /// Its value as text, which compares by bytes.
  [[nodiscard]] Sql binary_text(const Column& column) const;
  /// What a SELECT lists for a column. Under UNION, PostgreSQL needs all to be of one type.
  [[nodiscard]] Sql selected(const Column& column, bool is_in_union = false) const;
  /// The language tag of a literal in lower case, which is empty if it has none.
  [[nodiscard]] Sql language() const;

  [[nodiscard]] Test is_present() const;
  /// It is exact, and never NULL where a term is present.
  [[nodiscard]] Test is_term(const Term& term) const;
  [[nodiscard]] Test is_among(std::span<const Term> terms) const;
  [[nodiscard]] Test is_same_as(const Place& other) const;
};

/// The part of a text by which PostgreSQL finds an object in the table of statements.
Sql indexed_start_of(const Sql& text);

}  // namespace quadrille::mapped
