// Each operation tries 128-bit units first. This is the only file that knows the big integers.

#include <algorithm>

#include <boost/multiprecision/cpp_int.hpp>

#include "rdf/xsd/compact_units.hpp"
#include "rdf/xsd/decimal.hpp"
#include "rdf/xsd/numeral.hpp"

namespace quadrille::rdf::xsd {
namespace {

using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

/// A number as units of 10^-scale, at the smallest scale that holds it.
struct BigUnits {
  BigInteger units;
  unsigned scale = 0;
  int magnitude = 0;

  explicit BigUnits(const Decimal& number) {
    const std::string text = number.to_string();
    const Numeral numeral = Numeral::split(text).value_or(Numeral());
    std::string digits = std::string(numeral.whole).append(numeral.fraction);
    digits.erase(0, digits.find_first_not_of('0'));  // Boost reads a leading zero as octal.
    if (!digits.empty()) {
      units = numeral.is_negative ? -BigInteger(digits) : BigInteger(digits);
      scale = static_cast<unsigned>(numeral.fraction.size());
      magnitude = numeral.magnitude();
    }
  }

  [[nodiscard]] BigInteger at_scale(unsigned larger_scale) const {
    return units * pow(BigInteger(10), larger_scale - scale);
  }
};

std::optional<Decimal> from_big_units(const BigInteger& units, unsigned scale) {
  std::string numeral;
  append_scaled(numeral, units < 0, abs(units).str(), scale);
  return Decimal::parse(numeral);
}

/// The power of ten just above a compact number that is not zero.
int compact_magnitude(const Decimal& number) {
  const auto digits =
      std::upper_bound(powers_of_ten.begin(), powers_of_ten.end(), absolute(number.units())) -
      powers_of_ten.begin();
  return static_cast<int>(digits) - static_cast<int>(number.scale());
}

unsigned quotient_scale(int dividend_magnitude, int divisor_magnitude) {
  return static_cast<unsigned>(Decimal::quotient_digits +
                               std::max(0, divisor_magnitude - dividend_magnitude));
}

template <typename Integer>
Integer divide_half_to_even(Integer dividend, Integer divisor) {
  const bool is_negative = (dividend < 0) != (divisor < 0);
  dividend = dividend < 0 ? -dividend : dividend;
  divisor = divisor < 0 ? -divisor : divisor;
  Integer quotient = dividend / divisor;
  const Integer below = dividend - quotient * divisor;
  const Integer above = divisor - below;
  if (below > above || (below == above && quotient % 2 != 0)) {
    ++quotient;
  }
  return is_negative ? -quotient : quotient;
}

std::optional<Decimal> divide_compact(const Decimal& dividend, const Decimal& divisor) {
  if (!dividend.is_compact() || !divisor.is_compact()) {
    return std::nullopt;
  }
  const unsigned scale = quotient_scale(compact_magnitude(dividend), compact_magnitude(divisor));
  if (scale < dividend.scale() || scale > Decimal::max_compact_digits) {
    return std::nullopt;
  }
  const auto units = units_at_scale(dividend, scale + divisor.scale());
  if (!units) {
    return std::nullopt;
  }
  return Decimal(divide_half_to_even(*units, divisor.units()), scale);
}

}  // namespace

std::optional<Decimal> add(const Decimal& left, const Decimal& right) {
  const unsigned scale = std::max(left.scale(), right.scale());
  const auto left_units = units_at_scale(left, scale);
  const auto right_units = units_at_scale(right, scale);
  Int128 sum = 0;
  if (left_units && right_units && !__builtin_add_overflow(*left_units, *right_units, &sum) &&
      fits_compact(sum)) {
    return Decimal(sum, scale);
  }
  const BigUnits big_left(left);
  const BigUnits big_right(right);
  const unsigned big_scale = std::max(big_left.scale, big_right.scale);
  return from_big_units(big_left.at_scale(big_scale) + big_right.at_scale(big_scale), big_scale);
}

std::optional<Decimal> subtract(const Decimal& left, const Decimal& right) {
  return add(left, right.negated());
}

std::optional<Decimal> multiply(const Decimal& left, const Decimal& right) {
  const unsigned scale = left.scale() + right.scale();
  Int128 product = 0;
  if (left.is_compact() && right.is_compact() && scale <= Decimal::max_compact_digits &&
      !__builtin_mul_overflow(left.units(), right.units(), &product) && fits_compact(product)) {
    return Decimal(product, scale);
  }
  const BigUnits big_left(left);
  const BigUnits big_right(right);
  return from_big_units(big_left.units * big_right.units, big_left.scale + big_right.scale);
}

std::optional<Decimal> divide(const Decimal& dividend, const Decimal& divisor) {
  if (divisor.is_zero()) {
    return std::nullopt;
  }
  if (dividend.is_zero()) {
    return Decimal();
  }
  if (auto quotient = divide_compact(dividend, divisor)) {
    return quotient;
  }
  const BigUnits big_dividend(dividend);
  const BigUnits big_divisor(divisor);
  const unsigned scale =
      std::max(quotient_scale(big_dividend.magnitude, big_divisor.magnitude), big_dividend.scale);
  return from_big_units(
      divide_half_to_even(big_dividend.at_scale(scale + big_divisor.scale), big_divisor.units),
      scale);
}

}  // namespace quadrille::rdf::xsd
