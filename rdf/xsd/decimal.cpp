#include "rdf/xsd/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "rdf/xsd/compact_units.hpp"
#include "rdf/xsd/floating_point.hpp"
#include "rdf/xsd/numeral.hpp"

namespace quadrille::rdf::xsd {
namespace {

/// The parts of a numeral that Decimal wrote itself.
Numeral split_own(std::string_view numeral) {
  return Numeral::split(numeral).value_or(Numeral());
}

template <typename Floating>
std::optional<Decimal> shortest_decimal(Floating value) {
  if (!std::isfinite(value)) {
    return std::nullopt;
  }
  std::string digits;
  append_canonical(digits, std::abs(value));
  const std::size_t mark = digits.find('E');
  int exponent = 0;
  std::from_chars(digits.data() + mark + 1, digits.data() + digits.size(), exponent);
  digits.resize(mark);
  digits.erase(1, 1);  // The point.
  const int scale = static_cast<int>(digits.size()) - 1 - exponent;
  digits.append(static_cast<std::size_t>(std::max(-scale, 0)), '0');
  std::string numeral;
  append_scaled(numeral, value < 0, digits, static_cast<std::size_t>(std::max(scale, 0)));
  return Decimal::parse(numeral);
}

/// The quotient of two numbers that the type holds exactly is correctly rounded.
template <typename Floating>
std::optional<Floating> divide_exact_operands(const Decimal& number) {
  constexpr Int128 limit = Int128{1} << std::numeric_limits<Floating>::digits;
  if (!number.is_compact() || absolute(number.units()) > limit ||
      powers_of_ten[number.scale()] > limit) {
    return std::nullopt;
  }
  return static_cast<Floating>(static_cast<std::int64_t>(number.units())) /
         static_cast<Floating>(static_cast<std::int64_t>(powers_of_ten[number.scale()]));
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const auto numeral = Numeral::split(text);
  if (!numeral) {
    return std::nullopt;
  }
  const std::size_t digit_count = numeral->whole.size() + numeral->fraction.size();
  if (digit_count > max_digits) {
    return std::nullopt;
  }
  if (digit_count > max_compact_digits) {
    std::string shortest;
    numeral->append_to(shortest);
    Decimal number;
    number.numeral_ = std::make_shared<const std::string>(std::move(shortest));
    return number;
  }
  Int128 units = 0;
  for (const std::string_view digits : {numeral->whole, numeral->fraction}) {
    for (const char digit : digits) {
      units = units * 10 + (digit - '0');
    }
  }
  return Decimal(numeral->is_negative ? -units : units,
                 static_cast<unsigned>(numeral->fraction.size()));
}

std::optional<Decimal> Decimal::shortest(double value) {
  return shortest_decimal(value);
}

std::optional<Decimal> Decimal::shortest(float value) {
  return shortest_decimal(value);
}

Decimal Decimal::negated() const {
  if (is_compact()) {
    return Decimal(-units_, scale_);
  }
  Decimal result;
  result.numeral_ =
      std::make_shared<const std::string>(is_negative() ? numeral_->substr(1) : '-' + *numeral_);
  return result;
}

Decimal Decimal::truncated() const {
  if (is_compact()) {
    return scale_ == 0 ? *this : Decimal(units_ / powers_of_ten[scale_]);
  }
  const std::string_view numeral = *numeral_;
  return parse(numeral.substr(0, numeral.find('.'))).value_or(Decimal());
}

Decimal Decimal::floor() const {
  Decimal whole = truncated();
  if (!is_negative() || whole == *this) {
    return whole;
  }
  // The fraction that went leaves room for a carry.
  return subtract(whole, Decimal(1)).value_or(whole);
}

std::optional<std::int64_t> Decimal::floor_to_int64() const {
  const Decimal whole = floor();
  const auto narrowed = static_cast<std::int64_t>(whole.units_);
  return whole.is_compact() && narrowed == whole.units_ ? std::optional(narrowed) : std::nullopt;
}

double Decimal::to_double() const {
  const auto quotient = divide_exact_operands<double>(*this);
  return quotient ? *quotient : parse_double(to_string()).value_or(0);
}

float Decimal::to_float() const {
  const auto quotient = divide_exact_operands<float>(*this);
  return quotient ? *quotient : parse_float(to_string()).value_or(0);
}

void Decimal::append_to(std::string& out, unsigned min_fraction_digits) const {
  if (!is_compact()) {
    split_own(*numeral_).append_to(out, min_fraction_digits);
    return;
  }
  if (units_ == 0) {
    Numeral().append_to(out, min_fraction_digits);
    return;
  }
  std::array<char, max_compact_digits> buffer{};
  std::string_view digits(buffer.data(), fmt::format_to(buffer.data(), "{}", absolute(units_)));
  unsigned scale = scale_;
  for (; scale > min_fraction_digits && digits.ends_with('0'); --scale) {
    digits.remove_suffix(1);
  }
  append_scaled(out, units_ < 0, digits, scale);
  if (scale < min_fraction_digits) {
    out += scale == 0 ? "." : "";
    out.append(min_fraction_digits - scale, '0');
  }
}

std::string Decimal::to_string() const {
  std::string text;
  append_to(text);
  return text;
}

std::strong_ordering Decimal::compare_unaligned(const Decimal& left, const Decimal& right) {
  const unsigned scale = std::max(left.scale_, right.scale_);
  const auto left_units = units_at_scale(left, scale);
  const auto right_units = units_at_scale(right, scale);
  if (left_units && right_units) {
    return *left_units <=> *right_units;
  }
  return compare(split_own(left.to_string()), split_own(right.to_string()));
}

}  // namespace quadrille::rdf::xsd
