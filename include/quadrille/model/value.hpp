#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "quadrille/error.hpp"
#include "quadrille/term.hpp"

// C++ values as terms.
namespace quadrille::model {

/// Data that does not have the shape that it is read in. The message names both terms.
class MappingError : public RequestError {
 public:
  MappingError(Term resource, Term property, const std::string& problem);

  [[nodiscard]] const Term& resource() const noexcept { return resource_; }
  [[nodiscard]] const Term& property() const noexcept { return property_; }

 private:
  Term resource_;
  Term property_;
};

namespace xsd {

inline constexpr std::string_view any_uri = "http://www.w3.org/2001/XMLSchema#anyURI";
inline constexpr std::string_view decimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr std::string_view float32 = "http://www.w3.org/2001/XMLSchema#float";
inline constexpr std::string_view g_year = "http://www.w3.org/2001/XMLSchema#gYear";
inline constexpr std::string_view int32 = "http://www.w3.org/2001/XMLSchema#int";
inline constexpr std::string_view int64 = "http://www.w3.org/2001/XMLSchema#long";

}  // namespace xsd

/// An xsd:date. A time zone is ignored.
using Date = std::chrono::year_month_day;
/// An xsd:dateTime, to the microsecond. One without a time zone is taken to be in UTC.
using Instant = std::chrono::sys_time<std::chrono::microseconds>;

/// A value of any of the types below, in the widest type of its kind.
using Scalar = std::variant<bool, std::int64_t, double, std::string, Date, Instant, Term>;
enum class ScalarKind : std::uint8_t { boolean, integer, real, text, date, instant, term };

template <typename Value>
inline constexpr bool is_system_time = false;
template <typename Duration>
inline constexpr bool is_system_time<std::chrono::sys_time<Duration>> = true;

template <typename Value>
concept ScalarType =
    std::is_arithmetic_v<Value> || std::same_as<Value, std::string> || std::same_as<Value, Date> ||
    is_system_time<Value> || std::same_as<Value, Term>;

template <ScalarType Value>
inline constexpr ScalarKind kind_of = std::same_as<Value, bool>          ? ScalarKind::boolean
                                      : std::integral<Value>             ? ScalarKind::integer
                                      : std::floating_point<Value>       ? ScalarKind::real
                                      : std::same_as<Value, std::string> ? ScalarKind::text
                                      : std::same_as<Value, Date>        ? ScalarKind::date
                                      : is_system_time<Value>            ? ScalarKind::instant
                                                                         : ScalarKind::term;

/// How values of a kind are written. The texts must outlive it.
struct ValueFormat {
  ScalarKind kind = ScalarKind::term;
  /// Without it, the kind's own is written, and any that has values of that kind is read.
  std::string_view datatype = {};
  std::string_view language = {};
  /// Whether a text is an IRI.
  bool is_iri = false;

  /// Nothing if the datatype has no such value.
  [[nodiscard]] std::optional<Term> write(const Scalar& value) const;
  /// Nothing if the term is not in this format.
  [[nodiscard]] std::optional<Scalar> read(const Term& term) const;
  /// Whether the term is a text in another language or in none, and so meant for someone else.
  [[nodiscard]] bool passes_over(const Term& term) const;
  /// For messages, such as "an integer".
  [[nodiscard]] std::string description() const;
};

/// Throws RequestError for an integer of 2^63 or more.
template <ScalarType Value>
Scalar to_scalar(const Value& value) {
  if constexpr (kind_of<Value> == ScalarKind::integer) {
    if (std::cmp_greater(+value, INT64_MAX)) {
      throw RequestError("the integer " + std::to_string(value) + " is too large to be mapped");
    }
    return static_cast<std::int64_t>(+value);
  } else if constexpr (kind_of<Value> == ScalarKind::real) {
    return static_cast<double>(value);
  } else if constexpr (kind_of<Value> == ScalarKind::instant) {
    return std::chrono::floor<Instant::duration>(value);
  } else {
    return value;
  }
}

/// The scalar is of the value's kind. Nothing if it is out of the value's range.
template <ScalarType Value>
std::optional<Value> from_scalar(Scalar&& scalar) {
  auto& wide = std::get<static_cast<std::size_t>(kind_of<Value>)>(scalar);
  if constexpr (kind_of<Value> == ScalarKind::integer) {
    const auto narrow = static_cast<Value>(wide);
    return std::cmp_equal(+narrow, wide) ? std::optional(narrow) : std::nullopt;
  } else if constexpr (kind_of<Value> == ScalarKind::instant) {
    return std::chrono::floor<typename Value::duration>(wide);
  } else {
    return static_cast<Value>(std::move(wide));
  }
}

/// In the kind's own datatype. Throws RequestError for a date that does not exist.
Term natural_term(const Scalar& value);

template <ScalarType Value>
Term to_term(const Value& value) {
  return natural_term(to_scalar(value));
}

/// Nothing if the term has no value of that type. A text may have any language.
template <ScalarType Value>
std::optional<Value> from_term(const Term& term) {
  std::optional<Scalar> scalar =
      ValueFormat{kind_of<Value>, {}, kind_of<Value> == ScalarKind::text ? term.language() : ""}
          .read(term);
  return scalar ? from_scalar<Value>(std::move(*scalar)) : std::nullopt;
}

}  // namespace quadrille::model
