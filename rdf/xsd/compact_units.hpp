#pragma once

#include <array>
#include <optional>

#include "rdf/xsd/decimal.hpp"

// Overflow-checked steps on the units of compact decimals.
namespace quadrille::rdf::xsd {

inline constexpr auto powers_of_ten = [] {
  std::array<Int128, Decimal::max_compact_digits + 1> powers{1};
  for (std::size_t exponent = 1; exponent < powers.size(); ++exponent) {
    powers[exponent] = powers[exponent - 1] * 10;
  }
  return powers;
}();

constexpr Int128 absolute(Int128 units) {
  return units < 0 ? -units : units;
}

constexpr bool fits_compact(Int128 units) {
  return units > -powers_of_ten.back() && units < powers_of_ten.back();
}

/// The units of a compact number at a scale no smaller than its own, when they fit.
inline std::optional<Int128> units_at_scale(const Decimal& number, unsigned scale) {
  const unsigned shift = scale - number.scale();
  if (!number.is_compact() || shift > Decimal::max_compact_digits ||
      absolute(number.units()) >= powers_of_ten[Decimal::max_compact_digits - shift]) {
    return std::nullopt;
  }
  return number.units() * powers_of_ten[shift];
}

}  // namespace quadrille::rdf::xsd
