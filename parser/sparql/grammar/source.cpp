#include "parser/sparql/grammar/source.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::sparql {
namespace {

constexpr std::size_t longest_quotation = 40;

/// A text that starts further into its line than this is reported without an excerpt.
constexpr std::uint64_t widest_padding = 1U << 16U;

}  // namespace

void Source::fail(std::string_view place, std::string cause) const {
  const auto offset = static_cast<std::size_t>(place.data() - text.data());
  std::uint64_t line = first_line;
  std::size_t line_start = 0;
  for (std::size_t index = 0; index < offset; ++index) {
    if (text[index] == '\n' || (text[index] == '\r' && !text.substr(index).starts_with("\r\n"))) {
      ++line;
      line_start = index + 1;
    }
  }
  const std::uint64_t padding = line_start == 0 && first_column > 0 ? first_column - 1 : 0;
  const std::uint64_t column =
      padding + rdf::utf8::count_characters(text.substr(line_start, offset - line_start)) + 1;

  std::string line_text;
  if (padding <= widest_padding) {
    const std::size_t line_end = std::min(text.find_first_of("\r\n", offset), text.size());
    line_text.append(padding, ' ').append(text.substr(line_start, line_end - line_start));
  }
  throw SyntaxError(std::move(cause), {.file = std::string(name), .line = line, .column = column},
                    line_text);
}

std::string in_quotes(std::string_view text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  const std::size_t shown = rdf::utf8::prefix_size(line, longest_quotation);
  return fmt::format("'{}{}'", text.substr(0, shown), shown < text.size() ? "..." : "");
}

std::string describe_character(std::string_view text) {
  const char32_t code_point = rdf::utf8::decode(text).value_or(rdf::utf8::Character{}).code_point;
  if (code_point == ' ') {
    return "a space";
  }
  if (code_point == '\n' || code_point == '\r') {
    return "a line break";
  }
  if (code_point > ' ' && code_point <= '~') {
    return in_quotes(text.substr(0, 1));
  }
  return fmt::format("U+{:04X}", static_cast<std::uint32_t>(code_point));
}

void Source::charge(std::size_t text_bytes) const {
  // Measured over parsing and planning, which keep a few copies of each term.
  constexpr std::uint64_t bytes_per_part = 200;
  constexpr std::uint64_t copies = 3;
  if ((charged += bytes_per_part + copies * text_bytes) > memory) {
    throw LimitError("the " + std::string(name) + " would need more than " +
                     std::to_string(memory >> 10U) +
                     " KiB of memory just to be parsed and planned; send it in smaller parts");
  }
}

}  // namespace quadrille::sparql
