#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "quadrille/error.hpp"

namespace quadrille::jsonld {

/// Where something starts, in the document or in one of its contexts.
struct Place {
  /// The reader keeps the names of its documents for as long as it lives.
  const std::string* document = nullptr;
  std::uint64_t line = 1;
  std::uint64_t column = 1;

  /// `document:line:column`.
  [[nodiscard]] std::string to_string() const;
};

/// `code` is the specification's name for the error (JSON-LD 1.1 API, section 9.6.2).
SyntaxError error_at(const Place& place, std::string_view code, std::string_view explanation);
LimitError limit_at(const Place& place, std::string_view explanation);

/// The start of a text, in quotes and fit for a message.
std::string in_quotes(std::string_view text);
/// A number of bytes, in MiB if it is a whole number of them.
std::string in_units(std::size_t bytes);

}  // namespace quadrille::jsonld
