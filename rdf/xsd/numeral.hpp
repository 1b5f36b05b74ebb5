#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

// Decimal numbers of any length, as text: the slow path behind Decimal.
namespace quadrille::rdf::xsd {

/// A numeral's digits on each side of the point, without the zeros that add nothing.
struct Numeral {
  bool is_negative = false;  ///< Never for zero.
  std::string_view whole;
  std::string_view fraction;

  /// Splits a lexical form of xsd:decimal, and borrows it.
  static std::optional<Numeral> split(std::string_view text);

  /// The power of ten just above a number that is not zero: 1 for 5, -1 for 0.05.
  [[nodiscard]] int magnitude() const;

  void append_to(std::string& out, unsigned min_fraction_digits = 0) const;
};

std::strong_ordering compare(const Numeral& left, const Numeral& right);

/// Appends the numeral for the units of 10^-scale that `digits` count, with `scale` fraction
/// digits.
void append_scaled(std::string& out, bool is_negative, std::string_view digits, std::size_t scale);

}  // namespace quadrille::rdf::xsd
