#pragma once

// How terms look in SQL.

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "quadrille/sql.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::sql {

/// A column's SQL type. As everywhere in SQLite, a value takes it only if it can.
enum class Affinity : std::uint8_t { none, integer, real, text };

/// A value whose text belongs to someone else.
using ValueView = std::variant<Null, std::int64_t, double, std::string_view>;

Value to_value(const ValueView& view);
inline bool is_null(const Value& value) {
  return std::holds_alternative<Null>(value);
}

/// An IRI, a lexical form, a blank node's `_:label` or a triple term's N-Triples. It lasts while
/// the term does and `scratch` is unchanged.
std::string_view text_of(const rdf::TermView& term, std::string& scratch);
/// What a column shows for a term. It lasts as long.
ValueView value_of(const rdf::TermView& term, Affinity affinity, std::string& scratch);
/// A number as a column holds it.
ValueView with_affinity(std::int64_t number, Affinity affinity);
ValueView with_affinity(double number, Affinity affinity);

/// The number that SQLite takes a text for where it expects one, or Null.
ValueView number_in(std::string_view text);
std::optional<double> as_double(const ValueView& value);
/// The fewest digits that read back as the number, and as a REAL.
std::string real_text(double number);

/// SQL's order, in which numbers come before texts.
bool sorts_before(const Value& left, const Value& right);

/// The term that a text spells in Turtle. Blank nodes keep their labels.
std::optional<Term> parse_term(std::string_view text);

}  // namespace quadrille::sql
