#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>

namespace quadrille::syntax {

/// Writes the text, flushes the stream and empties the text. Throws IoError if the stream fails.
void drain(std::string& text, std::ostream& out);

/// Collects text and hands it to a stream in large pieces. Throws IoError once the stream fails.
class OutputBuffer {
 public:
  explicit OutputBuffer(std::ostream& out) : out_(out) {
    text_.reserve(piece_bytes + piece_bytes / 8);
  }

  /// The text not yet written, to append to.
  std::string& text() { return text_; }
  [[nodiscard]] bool is_full() const { return text_.size() >= piece_bytes; }

  void write_if_full() {
    if (is_full()) {
      drain(text_, out_);
    }
  }
  /// Writes what is left and flushes the stream.
  void finish() { drain(text_, out_); }

 private:
  static constexpr std::size_t piece_bytes = std::size_t{64} << 10;

  std::ostream& out_;
  std::string text_;
};

}  // namespace quadrille::syntax
