#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "parser/rdf/chunk_text.hpp"
#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

/// The part of a document that has been read but not yet cut into chunks.
class TextWindow {
 public:
  TextWindow(std::unique_ptr<ByteSource> source, std::string file, std::size_t chunk_bytes);

  /// Reads until the window holds a chunk's worth of text, or the document ends.
  void fill() { fill_to(chunk_bytes_); }
  /// Reads more, for a statement that does not fit. Throws LimitError past max_statement_bytes.
  void widen();
  /// Gives away the first `size` bytes without copying them.
  ChunkText cut(std::size_t size);

  [[nodiscard]] std::string_view text() const { return {buffer_.bytes().data(), size_}; }
  /// Whether the window reaches the end of the document.
  [[nodiscard]] bool is_last() const { return is_last_; }

 private:
  void fill_to(std::size_t size);
  /// Moves `text` to the start of a new buffer, and returns the old one.
  TextBuffer start_buffer_with(std::string_view text, std::size_t capacity);

  std::unique_ptr<ByteSource> source_;
  std::string file_;
  std::size_t chunk_bytes_;
  std::shared_ptr<BufferPool> pool_;
  TextBuffer buffer_;
  std::size_t size_ = 0;
  TextPosition position_;
  bool is_last_ = false;
};

}  // namespace quadrille::syntax
