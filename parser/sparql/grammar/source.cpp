#include "parser/sparql/grammar/source.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "parser/text/whole_text_error.hpp"
#include "quadrille/error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::sparql {
namespace {

constexpr std::size_t longest_quotation = 40;

}  // namespace

void Source::fail(std::string_view place, std::string cause) const {
  const auto offset = static_cast<std::size_t>(place.data() - text.data());
  throw syntax::error_at(std::string(name), text, offset, std::move(cause));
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
