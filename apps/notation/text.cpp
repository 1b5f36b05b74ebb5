#include "apps/notation/text.hpp"

#include <cstdint>

#include <unicode/utf8.h>

namespace quadrille::notation {

std::string valid_utf8(std::string_view bytes) {
  std::string text;
  for (std::size_t end = 0; end < bytes.size();) {
    const std::size_t start = end;
    UChar32 character = 0;
    U8_NEXT(bytes, end, bytes.size(), character);
    text += character < 0 ? "\uFFFD" : bytes.substr(start, end - start);
  }
  return text;
}

std::string html_text(std::string_view text) {
  std::string html;
  for (const char byte : text) {
    if (std::string_view("<>&\"'").find(byte) != std::string_view::npos) {
      html += "&#" + std::to_string(static_cast<int>(byte)) + ';';
    } else {
      html += byte;
    }
  }
  return html;
}

}  // namespace quadrille::notation
