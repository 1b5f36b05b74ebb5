#include "quadrille/error.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

#include "rdf/error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille {
namespace {

constexpr std::uint64_t characters_before_caret = 80;
constexpr std::uint64_t characters_after_caret = 40;
constexpr char32_t replacement_character = 0xFFFD;
constexpr std::string_view ellipsis = "...";

/// What stands for a character in a message, so that no input can steer a terminal.
char32_t printable(char32_t code_point) {
  if (code_point == '\t') {
    return ' ';
  }
  const auto character = static_cast<UChar32>(code_point);
  const bool steers = u_iscntrl(character) != 0;
  return steers ? replacement_character : code_point;
}

/// The number of terminal cells that a printable character takes.
std::size_t cell_width(char32_t code_point) {
  const auto character = static_cast<UChar32>(code_point);
  if ((U_GET_GC_MASK(character) & (U_GC_MN_MASK | U_GC_ME_MASK)) != 0) {
    return 0;
  }
  const auto width = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

/// Removes the first character of a text. An invalid byte counts as one.
char32_t take_character(std::string_view& text) {
  const auto character =
      rdf::utf8::decode(text).value_or(rdf::utf8::Character{replacement_character, 1});
  text.remove_prefix(character.size);
  return character.code_point;
}

/// The line around a column, and under it a caret.
std::string excerpt(std::string_view line, std::uint64_t column) {
  std::string shown;
  std::uint64_t position = 1;
  for (; position + characters_before_caret < column && !line.empty(); ++position) {
    take_character(line);
  }
  if (position > 1) {
    shown = ellipsis;
  }
  std::size_t indent = shown.size();
  for (; position <= column + characters_after_caret && !line.empty(); ++position) {
    const char32_t character = printable(take_character(line));
    rdf::utf8::append(shown, character);
    indent += position < column ? cell_width(character) : 0;
  }
  return fmt::format("\n{}{}\n{}^", shown, line.empty() ? "" : ellipsis, std::string(indent, ' '));
}

std::string syntax_message(std::string_view cause, const SourceLocation& location,
                           std::string_view line) {
  std::string message = location.file.empty() ? "" : location.file + ':';
  message += fmt::format("{}:{}: ", location.line, location.column);
  message += rdf::printable_message(cause);
  while (line.ends_with('\n') || line.ends_with('\r')) {
    line.remove_suffix(1);
  }
  return line.empty() ? message : message + excerpt(line, location.column);
}

}  // namespace

std::string rdf::printable_message(std::string_view text) {
  std::string message;
  while (!text.empty()) {
    utf8::append(message, printable(take_character(text)));
  }
  return message;
}

SyntaxError::SyntaxError(std::string cause, SourceLocation location, std::string_view line_text)
    : Error(syntax_message(cause, location, line_text)),
      cause_(std::move(cause)),
      location_(std::move(location)) {}

}  // namespace quadrille
