#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/decimal.hpp"

namespace quadrille::rdf::xsd {

/// A value of xsd:duration or of one of its two subtypes. The parts never differ in sign.
struct Duration {
  std::int32_t months = 0;
  Decimal seconds;

  /// Nothing when the signs differ, or past the limits of 2^31 months and 10^18 seconds.
  static std::optional<Duration> make(std::int64_t months, const Decimal& seconds);
  static std::optional<Duration> parse(ValueType type, std::string_view text);

  [[nodiscard]] Duration negated() const { return {-months, seconds.negated()}; }

  void append_canonical(std::string& out, ValueType type) const;

  friend bool operator==(const Duration&, const Duration&) = default;
};

std::optional<Duration> add(const Duration& left, const Duration& right);

/// XSD's partial order, in which one month and thirty days are unordered.
std::partial_ordering compare(const Duration& left, const Duration& right);

/// A total order that agrees with `compare`.
std::weak_ordering total_order(const Duration& left, const Duration& right);

}  // namespace quadrille::rdf::xsd
