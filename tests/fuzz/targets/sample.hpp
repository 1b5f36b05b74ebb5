#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "tests/support/random.hpp"

namespace quadrille::testing {

/// A fuzzer's input as a text and the options to read it with.
///
/// The options are the low bits of a last byte that is not ASCII. So an ordinary document is a
/// sample with every option off, and options survive the mutations of the text.
class Sample {
 public:
  explicit Sample(std::string_view input) : text_(input) {
    if (!input.empty() && static_cast<std::uint8_t>(input.back()) >= 0x80) {
      options_ = static_cast<std::uint8_t>(input.back());
      text_.remove_suffix(1);
    }
  }

  [[nodiscard]] std::string_view text() const { return text_; }

  /// The next of seven options.
  bool take_option() {
    const bool is_on = (options_ & 1U) != 0;
    options_ >>= 1U;
    return is_on;
  }

  /// For the choices that must make no difference, such as the size of chunks.
  [[nodiscard]] Random random() const { return Random(std::hash<std::string_view>()(text_)); }

 private:
  std::string_view text_;
  unsigned options_ = 0;
};

/// Removes and returns what comes before the separator.
inline std::string take_field(std::string_view& text, char separator = '\n') {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), field.size() + 1));
  return std::string(field);
}

}  // namespace quadrille::testing
