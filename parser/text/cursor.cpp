#include "parser/text/cursor.hpp"

#include <cstdint>

#include <fmt/core.h>

#include "parser/text/text_error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {

void Cursor::fail(const std::string& cause) const {
  throw TextError(offset_, cause);
}

void Cursor::fail_expecting(std::string_view expected) const {
  fail(fmt::format("expected {}, found {}", expected, describe_next()));
}

std::string Cursor::describe_next() const {
  if (at_line_end()) {
    return at_end() ? "the end of the input" : "the end of the line";
  }
  if (peek() == ' ') {
    return "a space";
  }
  if (peek() > ' ' && peek() <= '~') {
    return fmt::format("'{}'", peek());
  }
  const auto character = rdf::utf8::decode(rest());
  return character ? fmt::format("U+{:04X}", static_cast<std::uint32_t>(character->code_point))
                   : "a byte that is not UTF-8";
}

}  // namespace quadrille::syntax
