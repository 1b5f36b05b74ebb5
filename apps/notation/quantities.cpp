#include "apps/notation/quantities.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "apps/notation/letter_case.hpp"

namespace quadrille::notation {
namespace {

/// The power of 1024 that a unit stands for.
std::optional<int> unit_power(std::string_view spelling) {
  const std::string unit = lower_case(spelling.substr(spelling.starts_with(' ') ? 1 : 0));
  if (unit.empty() || unit == "b") {
    return 0;
  }
  const std::size_t position = std::string_view("kmgt").find(unit.front());
  const std::string rest = unit.substr(1);
  if (position == std::string_view::npos || !(rest.empty() || rest == "b" || rest == "ib")) {
    return std::nullopt;
  }
  return static_cast<int>(position) + 1;
}

}  // namespace

std::optional<std::uint64_t> parse_size(std::string_view text) {
  const char* const end = text.data() + text.size();
  double number = 0;
  const auto [unit, error] = std::from_chars(text.data(), end, number, std::chars_format::fixed);
  const std::optional<int> power = unit_power({unit, end});
  if (error != std::errc() || !power) {
    return std::nullopt;
  }
  const double bytes = std::ldexp(number, 10 * *power);
  if (bytes >= 1 && bytes <= std::ldexp(1.0, 62)) {
    return static_cast<std::uint64_t>(bytes);
  }
  return std::nullopt;
}

std::string size_text(std::uint64_t bytes) {
  constexpr std::array units = {"KiB", "MiB", "GiB", "TiB"};
  if (bytes < 1024) {
    return fmt::format("{} B", bytes);
  }
  double amount = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < units.size(); ++unit) {
    amount /= 1024;
  }
  return fmt::format("{:.1f} {}", amount, units[unit]);
}

std::string count_text(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, 1, ',');
  }
  return digits;
}

std::string count_text(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string duration_text(std::chrono::duration<double> duration) {
  const double seconds = duration.count();
  if (seconds >= 1) {
    return fmt::format("{:.1f} s", seconds);
  }
  return fmt::format("{:.{}f} ms", seconds * 1000, seconds < 0.01 ? 2 : 0);
}

}  // namespace quadrille::notation
