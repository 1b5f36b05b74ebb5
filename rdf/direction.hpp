#pragma once

#include <string>
#include <string_view>

#include "quadrille/term.hpp"

namespace quadrille::rdf {

/// "ltr", "rtl", or nothing.
constexpr std::string_view name_of(Direction direction) {
  if (direction == Direction::none) {
    return "";
  }
  return direction == Direction::ltr ? "ltr" : "rtl";
}

/// Direction::none for any other name.
constexpr Direction direction_named(std::string_view name) {
  if (name == "ltr") {
    return Direction::ltr;
  }
  return name == "rtl" ? Direction::rtl : Direction::none;
}

/// A language tag with any base direction, as in `en` or `ar--rtl`.
struct Language {
  std::string_view tag;
  Direction direction = Direction::none;

  /// What is no direction stays a part of the tag.
  static constexpr Language split(std::string_view spelling) {
    const std::size_t dashes = spelling.rfind("--");
    const Direction direction = dashes != std::string_view::npos
                                    ? direction_named(spelling.substr(dashes + 2))
                                    : Direction::none;
    return {direction != Direction::none ? spelling.substr(0, dashes) : spelling, direction};
  }

  void append_to(std::string& out) const {
    out += tag;
    if (direction != Direction::none) {
      out.append("--").append(name_of(direction));
    }
  }

  [[nodiscard]] std::string to_string() const {
    std::string spelling;
    append_to(spelling);
    return spelling;
  }

  [[nodiscard]] Term literal(std::string text) const {
    return Term::language_literal(std::move(text), std::string(tag), direction);
  }
};

}  // namespace quadrille::rdf
