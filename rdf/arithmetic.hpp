#pragma once

#include <optional>

#include "rdf/value.hpp"

// SPARQL's arithmetic, with XPath's type promotion. Nothing stands for an expression error: an
// operand of the wrong type, an exact division by zero, or a result past xsd::Decimal's limit.
namespace quadrille::rdf {

/// Two numbers, two durations, or a dateTime, date or time and a duration.
std::optional<Value> add(const Value& left, const Value& right);
/// As `add`, or two dateTimes, dates or times, which give an xsd:dayTimeDuration.
std::optional<Value> subtract(const Value& left, const Value& right);
std::optional<Value> multiply(const Value& left, const Value& right);
/// Two integers give a decimal.
std::optional<Value> divide(const Value& left, const Value& right);

/// A number or a duration.
std::optional<Value> negate(const Value& operand);

}  // namespace quadrille::rdf
