#include "parser/rdf/chunk_text.hpp"

#include <fmt/core.h>

#include "parser/streams/limits.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {

SyntaxError ErrorLocator::locate(const TextError& error) {
  const std::string_view text = chunk_.surroundings;
  if (error.offset() < line_start_) {
    return syntax::locate(error, text, chunk_.file, chunk_.start);
  }
  const std::string_view passed = text.substr(line_start_, error.offset() - line_start_);
  const std::size_t passed_lines = start_of_last_line(passed);
  position_.advance(passed.substr(0, passed_lines));
  line_start_ += passed_lines;
  return syntax::locate({error.offset() - line_start_, error.what()}, text.substr(line_start_),
                        chunk_.file, position_);
}

void require_utf8(std::string_view text, std::size_t begin) {
  const std::size_t valid = begin + rdf::utf8::valid_prefix_size(text.substr(begin));
  if (valid < text.size()) {
    const auto byte = static_cast<unsigned char>(text[valid]);
    // decode_to_utf8 leaves 0xFF for what it cannot decode.
    const char* advice = byte == 0xFF
                             ? "if it is UTF-16 or UTF-32, this character is damaged"
                             : "if it is in another encoding, such as Latin-1, convert it to UTF-8";
    throw TextError(valid,
                    fmt::format("the text is not valid UTF-8 (byte 0x{:02X}); {}", byte, advice));
  }
}

SyntaxError locate(const TextError& error, std::string_view text, const std::string& file,
                   const TextPosition& start) {
  const std::string_view before = text.substr(0, error.offset());
  TextPosition place = start;
  place.advance(before);

  const std::size_t line_start = start_of_last_line(before);
  const std::size_t line_end = text.find_first_of(line_end_characters, before.size());
  // Spaces stand for the part of the line that went with earlier chunks.
  const std::uint64_t missing = line_start == 0 ? start.column() - 1 : 0;
  std::string line;
  if (missing <= max_statement_bytes) {
    line.assign(missing, ' ');
    line += text.substr(line_start, line_end - line_start);
  }
  return {error.what(), {.file = file, .line = place.line(), .column = place.column()}, line};
}

}  // namespace quadrille::syntax
