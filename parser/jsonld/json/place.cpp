#include "parser/jsonld/json/place.hpp"

#include <fmt/core.h>

#include "rdf/ntriples_syntax.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::jsonld {

std::string Place::to_string() const {
  return fmt::format("{}:{}:{}", *document, line, column);
}

SyntaxError error_at(const Place& place, std::string_view code, std::string_view explanation) {
  return {
      fmt::format("{}: {}", code, explanation), {*place.document, place.line, place.column}, ""};
}

LimitError limit_at(const Place& place, std::string_view explanation) {
  return LimitError{fmt::format("{}: {}", place.to_string(), explanation)};
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t max_characters = 200;
  const std::string_view start = text.substr(0, rdf::utf8::prefix_size(text, max_characters));
  std::string quoted;
  rdf::append_quoted(quoted, start);
  return start.size() < text.size() ? quoted + "..." : quoted;
}

std::string in_units(std::size_t bytes) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20;
  return bytes % mebibyte == 0 ? fmt::format("{} MiB", bytes / mebibyte)
                               : fmt::format("{} bytes", bytes);
}

}  // namespace quadrille::jsonld
