#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace quadrille::algebra {

/// SPARQL's operators and built-in functions (SPARQL 1.2 Query, section 17).
enum class Function : std::uint8_t {
  // Forms that decide which arguments to evaluate, or tolerate an error in one.
  logical_or,   // Two or more arguments.
  logical_and,  // Two or more arguments.
  bound,
  if_then_else,
  coalesce,
  in,  // The tested value, then the list. NOT IN is its negation.

  // Operators.
  logical_not,
  equal,
  not_equal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  add,
  subtract,
  multiply,
  divide,
  unary_plus,
  unary_minus,

  // Terms.
  same_term,
  is_iri,
  is_blank,
  is_literal,
  is_numeric,
  str,
  lang,
  langdir,
  has_lang,
  has_langdir,
  datatype,
  iri,  // The text, then the base IRI in force as a constant, where there is one.
  bnode,
  strdt,
  strlang,
  strlangdir,
  uuid,
  struuid,

  // Strings.
  strlen,
  substr,
  ucase,
  lcase,
  strstarts,
  strends,
  contains,
  strbefore,
  strafter,
  encode_for_uri,
  concat,
  lang_matches,
  regex,
  replace,

  // Numbers.
  abs,
  round,
  ceil,
  floor,
  rand,

  // Dates and times.
  now,
  year,
  month,
  day,
  hours,
  minutes,
  seconds,
  timezone,
  tz,

  // Hashes.
  md5,
  sha1,
  sha256,
  sha384,
  sha512,

  // Triple terms.
  triple,
  subject,
  predicate,
  object,
  is_triple,
};

/// Whether it decides which of its arguments to evaluate, or tolerates an error in one.
constexpr bool is_special_form(Function function) {
  return function <= Function::in;
}

/// Whether it is that, or is written as a sign.
constexpr bool is_form_or_operator(Function function) {
  return function <= Function::unary_minus;
}

/// Whether equal arguments give equal results throughout a query.
constexpr bool is_deterministic(Function function) {
  return function != Function::rand && function != Function::uuid &&
         function != Function::struuid && function != Function::bnode;
}

/// The keyword or the operator's sign.
std::string_view spelling(Function function);

/// How many arguments a function takes in SPARQL text.
struct Arity {
  static constexpr std::size_t unbounded = SIZE_MAX;

  std::size_t least = 0;
  std::size_t most = 0;
};

Arity arity(Function function);

/// The function that `keyword(...)` calls, in whatever case the keyword is written.
std::optional<Function> find_function(std::string_view keyword);

enum class AggregateFunction : std::uint8_t { count, sum, min, max, avg, sample, group_concat };

std::string_view spelling(AggregateFunction function);

std::optional<AggregateFunction> find_aggregate_function(std::string_view keyword);

}  // namespace quadrille::algebra
