#include "parser/text/text_position.hpp"

#include <algorithm>

#include "parser/text/byte_blocks.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {
namespace {

// For single bytes and for blocks of them.
auto is_new_line_end(auto previous, auto current) {
  return (current == '\r') | ((current == '\n') & (previous != '\r'));
}

// Every byte of a load passes here on one thread, which is why it is vectorised.
std::uint64_t count_line_ends(char previous, std::string_view text) {
  constexpr std::size_t lanes = sizeof(rdf::ByteBlock);
  constexpr std::size_t bytes_before_overflow = 255 * lanes;
  std::uint64_t count = is_new_line_end(previous, text.front());
  std::size_t position = 1;
  for (; position + bytes_before_overflow <= text.size(); position += bytes_before_overflow) {
    rdf::ByteBlock counts{};
    for (std::size_t offset = 0; offset < bytes_before_overflow; offset += lanes) {
      const char* bytes = text.data() + position + offset;
      // A lane that matches holds -1.
      counts -=
          std::bit_cast<rdf::ByteBlock>(is_new_line_end(load_block(bytes - 1), load_block(bytes)));
    }
    for (const unsigned char lane : std::bit_cast<std::array<unsigned char, lanes>>(counts)) {
      count += lane;
    }
  }
  for (; position < text.size(); ++position) {
    count += is_new_line_end(text[position - 1], text[position]);
  }
  return count;
}

}  // namespace

void TextPosition::advance(std::string_view text) {
  if (text.empty()) {
    return;
  }
  line_ += count_line_ends(previous_, text);
  const std::size_t last_line = start_of_last_line(text);
  column_ = (last_line > 0 ? 1 : column_) + rdf::utf8::count_characters(text.substr(last_line));
  previous_ = text.back();
}

std::size_t start_of_last_line(std::string_view text) {
  const auto line_end = std::find_if(text.rbegin(), text.rend(), [](char character) {
    return character == '\n' || character == '\r';
  });
  return static_cast<std::size_t>(text.rend() - line_end);
}

std::size_t offset_of(std::string_view text, std::uint64_t line, std::uint64_t column) {
  std::size_t offset = 0;
  for (; line > 1; --line) {
    offset = text.find_first_of(line_end_characters, offset);
    if (offset == std::string_view::npos) {
      return text.size();
    }
    offset += text.substr(offset).starts_with("\r\n") ? 2 : 1;
  }
  return offset + rdf::utf8::prefix_size(text.substr(offset), column - 1);
}

}  // namespace quadrille::syntax
