#pragma once

// Chooses the terms for the values that SQL writes. Each function throws WriteRefusedError, naming
// the column, for a value that it can make no term of.

#include <optional>

#include "extensions/sql/tables/definition.hpp"
#include "extensions/sql/tables/reader.hpp"

namespace quadrille::sql {

/// An IRI, or a blank node from `_:label`.
Term resource_for(const Value& value, const Field& field);
/// The same, and nothing for Null.
std::optional<Term> graph_for(const Value& value, const Field& field);

/// The term for an object. It takes the first type that can hold the value: that of `model`, if
/// there is one, then the field's, and failing those the value's own.
Term term_for(const Value& value, const Field& field, const Term* model, Reader& reader);

/// A value as a term of the same kind, datatype and language as `form`, if it can be one.
std::optional<Term> term_like(const Term& form, const Value& value);
/// An xsd:integer, an xsd:double or a string.
Term natural_term(const Value& value, const Field& field);
/// A text, or the spelling of a number.
std::string text_for(const Value& value, const Field& field);

}  // namespace quadrille::sql
