#include "exec/functions/text.hpp"

#include <cstring>

#include <fmt/core.h>

#include "exec/functions/library.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {

void check_string_size(std::size_t size) {
  if (size > max_string_size) {
    throw LimitError(fmt::format("a function's result would pass the limit of {} MiB for a string",
                                 max_string_size >> 20U));
  }
}

std::size_t find_text(std::string_view text, std::string_view needle) {
  if (needle.empty() || text.empty()) {
    return needle.empty() ? 0 : std::string_view::npos;
  }
  const void* found = memmem(text.data(), text.size(), needle.data(), needle.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

rdf::Value string_like(const rdf::Value& model, std::string text) {
  check_string_size(text.size());
  return rdf::Value::owning(
      Term::language_literal(std::move(text), std::string(model.language()), model.direction()));
}

rdf::Value substring_of(const rdf::Value& source, std::string_view stretch) {
  return source.part(
      {.direction = source.direction(), .value = stretch, .language = source.language()});
}

}  // namespace quadrille::exec
