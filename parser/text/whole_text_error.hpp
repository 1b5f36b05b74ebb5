#pragma once

#include "parser/text/text_position.hpp"
#include "quadrille/error.hpp"

namespace quadrille::syntax {

/// The error at a byte of a text that is all in memory.
inline SyntaxError error_at(std::string name, std::string_view text, std::size_t offset,
                            std::string cause) {
  TextPosition position;
  position.advance(text.substr(0, offset));
  const std::string_view line = text.substr(start_of_last_line(text.substr(0, offset)));
  return {std::move(cause),
          {std::move(name), position.line(), position.column()},
          line.substr(0, line.find_first_of(line_end_characters))};
}

}  // namespace quadrille::syntax
