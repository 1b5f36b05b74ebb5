#include "parser/jsonld/context/keyword.hpp"

#include <algorithm>
#include <array>

#include "rdf/ascii.hpp"

namespace quadrille::jsonld {

std::optional<Keyword> keyword_named(std::string_view text) {
  static constexpr std::array<std::string_view, 23> names{
      "base",      "container", "context",  "direction", "graph", "id",      "import", "included",
      "index",     "json",      "language", "list",      "nest",  "none",    "prefix", "propagate",
      "protected", "reverse",   "set",      "type",      "value", "version", "vocab"};
  if (!rdf::take_prefix(text, "@")) {
    return std::nullopt;
  }
  const auto* found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) {
    return std::nullopt;
  }
  return static_cast<Keyword>(found - names.begin());
}

bool has_keyword_form(std::string_view text) {
  return rdf::take_prefix(text, "@") && !text.empty() &&
         std::all_of(text.begin(), text.end(), rdf::is_letter);
}

}  // namespace quadrille::jsonld
