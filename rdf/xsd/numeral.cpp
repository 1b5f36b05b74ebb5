#include "rdf/xsd/numeral.hpp"

#include <algorithm>
#include <tuple>

#include "rdf/ascii.hpp"

namespace quadrille::rdf::xsd {

std::optional<Numeral> Numeral::split(std::string_view text) {
  const bool has_minus = !take_prefix(text, "+") && take_prefix(text, "-");
  std::string_view whole = take_digits(text);
  take_prefix(text, ".");
  std::string_view fraction = take_digits(text);
  if (!text.empty() || (whole.empty() && fraction.empty())) {
    return std::nullopt;
  }
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return Numeral{has_minus && !(whole.empty() && fraction.empty()), whole, fraction};
}

int Numeral::magnitude() const {
  return whole.empty() ? -static_cast<int>(fraction.find_first_not_of('0'))
                       : static_cast<int>(whole.size());
}

void Numeral::append_to(std::string& out, unsigned min_fraction_digits) const {
  out += is_negative ? "-" : "";
  out += whole.empty() ? "0" : whole;
  if (!fraction.empty() || min_fraction_digits > 0) {
    out += '.';
    out += fraction;
    out.append(min_fraction_digits - std::min<std::size_t>(min_fraction_digits, fraction.size()),
               '0');
  }
}

std::strong_ordering compare(const Numeral& left, const Numeral& right) {
  if (left.is_negative != right.is_negative) {
    return right.is_negative <=> left.is_negative;
  }
  const auto distance_from_zero = [](const Numeral& numeral) {
    return std::tuple(numeral.whole.size(), numeral.whole, numeral.fraction);
  };
  return left.is_negative ? distance_from_zero(right) <=> distance_from_zero(left)
                          : distance_from_zero(left) <=> distance_from_zero(right);
}

void append_scaled(std::string& out, bool is_negative, std::string_view digits, std::size_t scale) {
  const std::size_t fraction_size = std::min(scale, digits.size());
  const std::string_view whole = digits.substr(0, digits.size() - fraction_size);
  out += is_negative ? "-" : "";
  out += whole.empty() ? "0" : whole;
  if (scale > 0) {
    out += '.';
    out.append(scale - fraction_size, '0');
    out += digits.substr(whole.size());
  }
}

}  // namespace quadrille::rdf::xsd
