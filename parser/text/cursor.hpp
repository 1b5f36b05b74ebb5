#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/byte_scan.hpp"

namespace quadrille::syntax {

/// A place in a text that is being parsed.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] bool at_line_end() const { return at_end() || peek() == '\n' || peek() == '\r'; }
  /// A byte at or after the cursor. Zero past the end.
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  [[nodiscard]] std::string_view rest() const {
    return {text_.data() + offset_, text_.size() - offset_};
  }
  /// The text from an earlier offset up to the cursor.
  [[nodiscard]] std::string_view since(std::size_t start) const {
    return {text_.data() + start, offset_ - start};
  }

  void advance(std::size_t count = 1) { offset_ += count; }
  void move_to(std::size_t offset) { offset_ = offset; }
  /// Moves past `expected` if it comes next.
  bool take(std::string_view expected) {
    const bool found = rest().starts_with(expected);
    offset_ += found ? expected.size() : 0;
    return found;
  }
  /// Moves to the next byte that matches, as rdf::find_byte has it, or to the end.
  template <typename Predicate>
  void skip_until(Predicate matches) {
    offset_ += rdf::find_byte(rest(), matches);
  }
  template <typename Predicate>
  void skip_while(Predicate matches) {
    std::size_t offset = offset_;
    while (offset < text_.size() && matches(text_[offset])) {
      ++offset;
    }
    offset_ = offset;
  }
  void skip_to_line_end() {
    skip_until([](auto byte) { return (byte == '\n') | (byte == '\r'); });
  }

  /// Throws a TextError at the cursor.
  [[noreturn]] void fail(const std::string& cause) const;
  /// Throws a TextError that says what was expected and what stands at the cursor.
  [[noreturn]] void fail_expecting(std::string_view expected) const;
  /// The next character, in words for a message.
  [[nodiscard]] std::string describe_next() const;

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace quadrille::syntax
