#include "rdf/xsd/decimal.hpp"

#include <bit>
#include <cmath>
#include <cstdlib>
#include <random>

#include <gtest/gtest.h>

namespace quadrille::rdf::xsd {
namespace {

constexpr int decimal_rounds = 2000;

Decimal present(const std::optional<Decimal>& result) {
  EXPECT_TRUE(result.has_value());
  return result.value_or(Decimal());
}

Decimal magnitude_of(const Decimal& number) {
  return number.is_negative() ? number.negated() : number;
}

/// Numerals on both sides of the compact limit, rich in carries and zeros.
class DecimalProperty : public ::testing::Test {
 protected:
  std::string numeral() { return (random_() % 2 == 0 ? "-0" : "0") + digits() + '.' + digits(); }
  Decimal number() { return present(Decimal::parse(numeral())); }
  std::uint64_t bits() { return random_(); }

 private:
  std::string digits() {
    constexpr std::array<std::size_t, 9> sizes = {0, 0, 1, 3, 9, 18, 19, 37, 39};
    const std::string_view alphabet = random_() % 2 == 0 ? "0123456789" : "0999";
    std::string text(sizes[random_() % sizes.size()], '0');
    for (char& digit : text) {
      digit = alphabet[random_() % alphabet.size()];
    }
    return text;
  }

  std::mt19937_64 random_{1};
};

TEST_F(DecimalProperty, ObeysTheLawsOfAnOrderedRing) {
  for (int round = 0; round < decimal_rounds; ++round) {
    const Decimal first = number();
    const Decimal second = number();
    const Decimal third = number();
    SCOPED_TRACE(first.to_string() + ' ' + second.to_string() + ' ' + third.to_string());
    const Decimal sum = present(add(first, second));
    ASSERT_EQ(present(subtract(sum, second)).to_string(), first.to_string());
    ASSERT_EQ(present(multiply(sum, third)).to_string(),
              present(add(present(multiply(first, third)), present(multiply(third, second))))
                  .to_string());
    ASSERT_TRUE((first <=> second) == (present(subtract(first, second)) <=> Decimal()));
    ASSERT_TRUE(first.floor() <= first && first < present(add(first.floor(), Decimal(1))));
  }
}

TEST_F(DecimalProperty, DividesToEighteenDigitsEitherWay) {
  const Decimal tolerance(5, Decimal::quotient_digits);
  for (int round = 0; round < decimal_rounds; ++round) {
    const Decimal dividend = number();
    const Decimal divisor = number();
    SCOPED_TRACE(dividend.to_string() + " / " + divisor.to_string());
    if (divisor.is_zero()) {
      ASSERT_FALSE(divide(dividend, divisor));
      continue;
    }
    const Decimal back = present(multiply(present(divide(dividend, divisor)), divisor));
    const Decimal error = magnitude_of(present(subtract(back, dividend)));
    ASSERT_TRUE(error <= magnitude_of(present(multiply(dividend, tolerance))));
    ASSERT_TRUE(error <= magnitude_of(present(multiply(divisor, Decimal(5, 19)))));
  }
}

TEST_F(DecimalProperty, DividesEqualValuesAlikeOnTheFastAndTheSlowPath) {
  for (int round = 0; round < decimal_rounds; ++round) {
    const Int128 units = static_cast<std::int32_t>(bits());
    const Decimal divisor(bits() % 100'000 + 1, bits() % 4);
    const Decimal padded(units * 1'000'000'000'000 * 1'000'000'000'000, 26);
    ASSERT_EQ(present(divide(Decimal(units, 2), divisor)).to_string(),
              present(divide(padded, divisor)).to_string());
  }
}

TEST_F(DecimalProperty, RoundsToFloatingPointAsTheCLibraryDoes) {
  for (int round = 0; round < decimal_rounds; ++round) {
    const std::string text = numeral();
    const Decimal parsed = present(Decimal::parse(text));
    ASSERT_EQ(parsed.to_double(), std::strtod(text.c_str(), nullptr)) << text;
    ASSERT_EQ(parsed.to_float(), std::strtof(text.c_str(), nullptr)) << text;
    if (const auto floating = std::bit_cast<double>(bits()); std::isfinite(floating)) {
      ASSERT_EQ(present(Decimal::shortest(floating)).to_double(), floating);
    }
  }
}

TEST(Decimal, GivesNothingPastItsLimit) {
  const Decimal largest = present(Decimal::parse(std::string(Decimal::max_digits, '9')));
  EXPECT_TRUE(subtract(largest, Decimal(1)));
  EXPECT_FALSE(add(largest, Decimal(1)));
  EXPECT_FALSE(multiply(largest, largest));
  EXPECT_FALSE(divide(largest, Decimal(1, 1)));
}

}  // namespace
}  // namespace quadrille::rdf::xsd
