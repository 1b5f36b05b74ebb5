#pragma once

#include <optional>
#include <span>

#include "exec/functions/function_context.hpp"
#include "rdf/value.hpp"

// SPARQL's built-in functions, by the sections of SPARQL 1.2 Query, 17.4. Each section has its
// own source file. Whoever calls one has checked the number of arguments.
namespace quadrille::exec::builtins {

using rdf::Value;
using rdf::ValueType;
using Arguments = std::span<const Value>;
/// Nothing stands for an expression error.
using Result = std::optional<Value>;

// Terms.
Result str(const Value& term);
Result lang(const Value& literal);
Result langdir(const Value& literal);
Result datatype(const Value& literal);
Result iri(Arguments arguments);
Result strdt(const Value& lexical_form, const Value& datatype_iri);
/// STRLANG with two arguments, STRLANGDIR with three.
Result strlang(Arguments arguments);
Result uuid(FunctionContext& context);
Result struuid(FunctionContext& context);
Result triple_part(const Value& triple, const Term Triple::*part);

// Strings.
Result strlen(const Value& text);
Result substr(Arguments arguments);
Result ucase(const Value& text);
Result lcase(const Value& text);
Result strstarts(const Value& text, const Value& prefix);
Result strends(const Value& text, const Value& suffix);
Result contains(const Value& text, const Value& needle);
Result strbefore(const Value& text, const Value& needle);
Result strafter(const Value& text, const Value& needle);
Result encode_for_uri(const Value& text);
Result concat(Arguments arguments);
Result lang_matches(const Value& tag, const Value& range);
Result regex(Arguments arguments, FunctionContext& context);
Result replace(Arguments arguments, FunctionContext& context);

// Numbers.
Result abs(const Value& number);
Result round(const Value& number);
Result ceil(const Value& number);
Result floor(const Value& number);
Result rand(FunctionContext& context);

// Dates and times. Each takes any type of moment that has the field.
Result year(const Value& moment);
Result month(const Value& moment);
Result day(const Value& moment);
Result hours(const Value& moment);
Result minutes(const Value& moment);
Result seconds(const Value& moment);
Result timezone(const Value& moment);
Result tz(const Value& moment);

// Hashes.
Result md5(const Value& text);
Result sha1(const Value& text);
Result sha256(const Value& text);
Result sha384(const Value& text);
Result sha512(const Value& text);

}  // namespace quadrille::exec::builtins
