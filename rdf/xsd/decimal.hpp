#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/datatype.hpp"

namespace quadrille::rdf::xsd {

/// An exact number: the value of an xsd:decimal or an xsd:integer.
///
/// Up to 38 digits it is *compact*: a 128-bit count of units of 10^-scale, with no allocation.
/// A longer number is kept as its numeral. Whatever would pass `max_digits` gives nothing.
class Decimal {
 public:
  static constexpr std::size_t max_digits = 4096;
  static constexpr unsigned max_compact_digits = 38;
  /// A quotient has at least so many fraction digits, and at least so many significant ones.
  static constexpr int quotient_digits = 18;

  Decimal() = default;
  /// Neither the digits of `units` nor `scale` may pass `max_compact_digits`.
  explicit Decimal(Int128 units, unsigned scale = 0) : units_(units), scale_(scale) {}

  /// The value of a lexical form of xsd:decimal.
  static std::optional<Decimal> parse(std::string_view text);
  /// The number with the fewest digits that rounds to `value`. Nothing for NaN and infinities.
  static std::optional<Decimal> shortest(double value);
  static std::optional<Decimal> shortest(float value);

  [[nodiscard]] bool is_compact() const { return numeral_ == nullptr; }
  /// The parts of a compact number. The units may end in zeros.
  [[nodiscard]] Int128 units() const { return units_; }
  [[nodiscard]] unsigned scale() const { return scale_; }

  [[nodiscard]] bool is_zero() const { return is_compact() && units_ == 0; }
  [[nodiscard]] bool is_negative() const {
    return is_compact() ? units_ < 0 : numeral_->starts_with('-');
  }

  [[nodiscard]] Decimal negated() const;
  /// The next whole number towards zero, down and up.
  [[nodiscard]] Decimal truncated() const;
  [[nodiscard]] Decimal floor() const;
  [[nodiscard]] Decimal ceiling() const { return negated().floor().negated(); }

  /// The floor, when it fits.
  [[nodiscard]] std::optional<std::int64_t> floor_to_int64() const;
  /// Correctly rounded.
  [[nodiscard]] double to_double() const;
  [[nodiscard]] float to_float() const;

  /// Appends the shortest numeral with at least so many fraction digits, such as `2` or `-0.5`.
  void append_to(std::string& out, unsigned min_fraction_digits = 0) const;
  [[nodiscard]] std::string to_string() const;

  friend std::strong_ordering operator<=>(const Decimal& left, const Decimal& right) {
    if (left.is_compact() && right.is_compact() && left.scale_ == right.scale_) {
      return left.units_ <=> right.units_;
    }
    return compare_unaligned(left, right);
  }
  friend bool operator==(const Decimal& left, const Decimal& right) {
    return std::is_eq(left <=> right);
  }

 private:
  static std::strong_ordering compare_unaligned(const Decimal& left, const Decimal& right);

  Int128 units_ = 0;
  unsigned scale_ = 0;
  std::shared_ptr<const std::string> numeral_;
};

std::optional<Decimal> add(const Decimal& left, const Decimal& right);
std::optional<Decimal> subtract(const Decimal& left, const Decimal& right);
std::optional<Decimal> multiply(const Decimal& left, const Decimal& right);
/// Rounds half to even at `quotient_digits`, or at the dividend's last digit if that is further
/// out. Nothing for a divisor of zero.
std::optional<Decimal> divide(const Decimal& dividend, const Decimal& divisor);

}  // namespace quadrille::rdf::xsd
