#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace quadrille::syntax {

inline constexpr std::string_view line_end_characters = "\n\r";

/// A line and a column in a text that arrives in pieces. LF, CR and CRLF each end a line.
class TextPosition {
 public:
  /// Moves past the next piece.
  void advance(std::string_view text);

  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// In characters.
  [[nodiscard]] std::uint64_t column() const { return column_; }

 private:
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
  char previous_ = '\0';
};

/// The offset at which the text's last line starts.
std::size_t start_of_last_line(std::string_view text);

/// The offset of a line and a column, both from 1. The text's size if it ends before.
std::size_t offset_of(std::string_view text, std::uint64_t line, std::uint64_t column);

}  // namespace quadrille::syntax
