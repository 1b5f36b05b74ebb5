#pragma once

#include <compare>
#include <optional>

#include "rdf/value.hpp"

// SPARQL's tests and orders on values. Nothing stands for an expression error.
namespace quadrille::rdf {

/// SPARQL 1.2 Query, section 17.2.2. Only booleans, numbers and xsd:strings have one.
std::optional<bool> effective_boolean_value(const Value& value);

/// Whether language tag and base direction agree, or both values lack them.
bool have_same_language(const Value& left, const Value& right);

/// RDF term equality.
bool same_term(const Value& left, const Value& right);

/// The operator `=`. Values of different known types are unequal. An ill-typed literal or one of
/// an unknown datatype equals itself, and gives an error against other literals without a language
/// tag, since it might have their value.
std::optional<bool> equal(const Value& left, const Value& right);

/// The order behind `<`, `<=`, `>` and `>=`, which are all false for `unordered`: a NaN.
/// It covers numbers, booleans, strings of one language, moments of one type, and durations.
/// Moments and durations that XSD leaves unordered give an error.
std::optional<std::partial_ordering> compare(const Value& left, const Value& right);

/// The order of ORDER BY, MIN and MAX, over all terms. It agrees with `compare` wherever that
/// finds one value less, and spellings of one value are equivalent.
///
/// Blank nodes come first, then IRIs, numbers (NaN first), booleans, each type of moment,
/// durations, strings by code point and then by language, other literals, and triple terms.
std::weak_ordering total_order(const Value& left, const Value& right);

/// A hash under which values that are `equal` agree. Numbers go by their nearest float, since that
/// is how they compare with one.
std::uint64_t equality_hash(const Value& value);

}  // namespace quadrille::rdf
