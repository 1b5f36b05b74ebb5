#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>

namespace quadrille::syntax {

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
      write();
    }
  }
  /// Writes what is left and flushes the stream.
  void finish();

 private:
  static constexpr std::size_t piece_bytes = std::size_t{64} << 10;

  void write();

  std::ostream& out_;
  std::string text_;
};

}  // namespace quadrille::syntax
