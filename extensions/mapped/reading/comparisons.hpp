#pragma once

#include "extensions/mapped/reading/place.hpp"
#include "parser/algebra/function.hpp"

// SPARQL's `=`, `<` and their kin, where SQL has them too.
namespace quadrille::mapped {

struct Comparison {
  /// One of the six operators.
  algebra::Function function{};
  /// Whether the rows wanted are those for which it is true, or those for which it is false. An
  /// error is neither.
  bool outcome = true;
  /// As Catalog::has_ordered_text.
  bool has_ordered_text = true;

  /// With its operands the other way round.
  [[nodiscard]] Comparison mirrored() const;

  [[nodiscard]] Test of(const Place& left, const Term& right) const;
  [[nodiscard]] Test of(const Place& left, const Place& right) const;
};

/// What ORDER BY can list to sort the terms as SPARQL does.
std::optional<Sql> sort_key_of(const Place& place, bool has_ordered_text);

/// Whether it holds strings, with or without a language, as SQL's text.
bool holds_text(const TermMap& map);

}  // namespace quadrille::mapped
