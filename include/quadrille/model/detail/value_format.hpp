#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "quadrille/error.hpp"
#include "quadrille/model/scalar.hpp"

// Values without their C++ types, which keeps the work out of templates.
namespace quadrille::model::detail {

/// A value of any ScalarType, in the widest type of its kind.
using Scalar = std::variant<bool, std::int64_t, double, std::string, Date, Instant, Term>;
enum class ScalarKind : std::uint8_t { boolean, integer, real, text, date, instant, term };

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

}  // namespace quadrille::model::detail
