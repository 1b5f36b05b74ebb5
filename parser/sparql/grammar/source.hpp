#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace quadrille::sparql {

/// The text being parsed.
struct Source {
  std::string_view text;
  std::string_view name;
  /// As ParseOptions::memory, and how much of it is spoken for.
  std::uint64_t memory = UINT64_MAX;
  mutable std::uint64_t charged = 0;

  /// Counts a token, or a term that is spelled out, with so much text. Throws LimitError.
  void charge(std::size_t text_bytes) const;

  /// Throws SyntaxError for the start of `place`, which is a part of `text`.
  [[noreturn]] void fail(std::string_view place, std::string cause) const;
};

/// A piece of the text in quotes, cut short if it is long, for use in a message.
std::string in_quotes(std::string_view text);

/// The first character of valid UTF-8, in quotes or as `U+00A0` where it might not be visible.
std::string describe_character(std::string_view text);

}  // namespace quadrille::sparql
