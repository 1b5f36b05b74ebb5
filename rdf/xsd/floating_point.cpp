#include "rdf/xsd/floating_point.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "rdf/ascii.hpp"

namespace quadrille::rdf::xsd {
namespace {

/// Whether an unsigned numeral that is out of range is too large rather than too small.
bool is_too_large(std::string_view numeral) {
  const std::string_view mantissa = numeral.substr(0, numeral.find_first_of("eE"));
  const auto point = static_cast<std::int64_t>(std::min(mantissa.find('.'), mantissa.size()));
  const auto first_digit = static_cast<std::int64_t>(mantissa.find_first_not_of("0."));
  constexpr std::int64_t saturated = std::numeric_limits<std::int64_t>::max() / 100;
  std::int64_t exponent = 0;
  for (const char character : numeral.substr(mantissa.size())) {
    if (is_digit(character)) {
      exponent = std::min(exponent * 10 + (character - '0'), saturated);
    }
  }
  const bool negative_exponent = numeral.find('-') != std::string_view::npos;
  return point - first_digit + (negative_exponent ? -exponent : exponent) > 0;
}

/// Reads a few digits with perhaps a point, as most numerals are. Both operands of the division
/// are exact, so it rounds correctly, and with so few digits it does so again to a float.
std::optional<double> parse_short(std::string_view numeral) {
  constexpr std::size_t max_characters = 15;
  constexpr std::uint64_t max_divisor = 100'000'000;
  if (numeral.empty() || numeral.size() > max_characters || numeral == ".") {
    return std::nullopt;
  }
  std::uint64_t digits = 0;
  std::uint64_t divisor = 0;  // Until the point.
  for (const char character : numeral) {
    if (is_digit(character)) {
      digits = digits * 10 + static_cast<std::uint64_t>(character - '0');
      divisor *= 10;
    } else if (character == '.' && divisor == 0) {
      divisor = 1;
    } else {
      return std::nullopt;
    }
  }
  if (divisor > max_divisor) {
    return std::nullopt;
  }
  return static_cast<double>(digits) / static_cast<double>(std::max<std::uint64_t>(divisor, 1));
}

template <typename Floating>
std::optional<Floating> parse_floating(std::string_view text) {
  using Limits = std::numeric_limits<Floating>;
  if (text == "NaN") {
    return Limits::quiet_NaN();
  }
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  if (const std::optional<double> number = parse_short(text)) {
    return static_cast<Floating>(negative ? -*number : *number);
  }
  Floating magnitude = Limits::infinity();
  if (text != "INF") {
    // This rules out C's "inf" and "nan", and a second sign.
    if (text.empty() || !(is_digit(text.front()) || text.front() == '.')) {
      return std::nullopt;
    }
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), magnitude);
    if (end != text.data() + text.size()) {
      return std::nullopt;
    }
    if (error == std::errc::result_out_of_range) {
      magnitude = is_too_large(text) ? Limits::infinity() : 0;
    }
  }
  return negative ? -magnitude : magnitude;
}

template <typename Floating>
void append_floating(std::string& out, Floating value) {
  if (std::isnan(value)) {
    out += "NaN";
    return;
  }
  if (std::isinf(value)) {
    out += value < 0 ? "-INF" : "INF";
    return;
  }
  std::array<char, 32> buffer{};
  char* const begin = buffer.data();
  char* const end =
      std::to_chars(begin, begin + buffer.size(), value, std::chars_format::scientific).ptr;
  // The buffer reads like 1.5e+02 or 1e-300.
  const std::string_view text(begin, end);
  const std::string_view mantissa = text.substr(0, text.find('e'));
  const std::string_view exponent = text.substr(mantissa.size() + 2);
  out += mantissa;
  out += mantissa.find('.') == std::string_view::npos ? ".0E" : "E";
  out += text[mantissa.size() + 1] == '-' ? "-" : "";
  out += exponent.substr(exponent.starts_with('0') ? 1 : 0);
}

}  // namespace

std::optional<double> parse_double(std::string_view text) {
  return parse_floating<double>(text);
}

std::optional<float> parse_float(std::string_view text) {
  return parse_floating<float>(text);
}

void append_canonical(std::string& out, double value) {
  append_floating(out, value);
}

void append_canonical(std::string& out, float value) {
  append_floating(out, value);
}

}  // namespace quadrille::rdf::xsd
