#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace quadrille::rdf {

/// What a term is to an expression. Derived datatypes count as their base, and the numeric types
/// stand in the order of promotion.
enum class ValueType : std::uint8_t {
  blank_node,
  iri,
  triple,
  string,
  language_string,
  boolean,
  integer,
  decimal,
  float32,
  float64,
  date_time,
  date,
  time,
  g_year_month,
  g_year,
  g_month_day,
  g_day,
  g_month,
  duration,
  year_month_duration,
  day_time_duration,
  ill_typed,  ///< A literal that is no value of its datatype, or one past Quadrille's limits.
  unknown,    ///< A literal of any other datatype.
};

constexpr bool is_numeric(ValueType type) {
  return type >= ValueType::integer && type <= ValueType::float64;
}

/// Whether the type's values are exact numbers.
constexpr bool is_exact(ValueType type) {
  return type == ValueType::integer || type == ValueType::decimal;
}

/// Whether the type's values are moments: dates, times and parts of dates.
constexpr bool is_moment(ValueType type) {
  return type >= ValueType::date_time && type <= ValueType::g_month;
}

constexpr bool is_duration(ValueType type) {
  return type >= ValueType::duration && type <= ValueType::day_time_duration;
}

/// Whether the type's values are strings, with or without a language tag.
constexpr bool is_text(ValueType type) {
  return type == ValueType::string || type == ValueType::language_string;
}

namespace xsd {

using Int128 = __int128_t;

/// An XSD datatype whose values Quadrille computes with.
struct Datatype {
  std::string_view iri;
  ValueType type = ValueType::unknown;
  /// Whether the datatype only restricts `type`, in one of the ways below.
  bool is_derived = false;
  bool needs_timezone = false;
  std::optional<Int128> minimum;
  std::optional<Int128> maximum;
};

/// Null for any other datatype.
const Datatype* find_datatype(std::string_view iri);

/// The IRI of a type that XSD defines. Empty for the others.
std::string_view datatype_iri(ValueType type);

}  // namespace xsd
}  // namespace quadrille::rdf
