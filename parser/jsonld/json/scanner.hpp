#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parser/jsonld/json/value.hpp"

namespace quadrille::jsonld {

/// Fills some of the buffer, and returns how many bytes: 0 at the end.
using ReadBytes = std::function<std::size_t(std::span<char>)>;

/// The tokens of JSON (RFC 8259) in bytes that arrive in pieces of any size.
/// Throws SyntaxError, and LimitError for a long token.
class JsonScanner {
 public:
  /// The name must outlive all places.
  JsonScanner(ReadBytes read, const std::string& document, std::size_t max_token_bytes);

  /// The first byte of the next token. Nothing at the end.
  std::optional<char> peek();
  /// Moves past the punctuation if it is next, and tells whether it was.
  bool take(char punctuation);
  /// Reads the string whose quote `peek` has just shown.
  void read_string(std::string& content);
  /// Reads the number, `true`, `false` or `null` that is next.
  JsonKind read_word(std::string& spelling);

  /// After `peek`, the place of the next token.
  [[nodiscard]] const Place& place() const { return place_; }
  /// The error for a next token that is not the `expected`.
  SyntaxError unexpected(std::string_view expected);

 private:
  bool has_bytes();
  char take_string_byte();
  void read_unescaped(std::string& content);
  void read_escape(std::string& content);
  char32_t read_code_unit(const Place& escape);
  void check_size(const std::string& token) const;

  ReadBytes read_;
  std::size_t max_token_bytes_;
  std::vector<char> buffer_;
  std::string_view unread_;
  bool has_ended_ = false;
  bool follows_carriage_return_ = false;
  Place place_;
};

}  // namespace quadrille::jsonld
