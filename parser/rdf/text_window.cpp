#include "parser/rdf/text_window.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "parser/streams/limits.hpp"

namespace quadrille::syntax {

TextWindow::TextWindow(std::unique_ptr<ByteSource> source, std::string file,
                       std::size_t chunk_bytes)
    : source_(std::move(source)),
      file_(std::move(file)),
      chunk_bytes_(std::clamp<std::size_t>(chunk_bytes, 1, max_statement_bytes)),
      pool_(std::make_shared<BufferPool>(chunk_bytes_)),
      buffer_(pool_, chunk_bytes_) {}

void TextWindow::widen() {
  if (size_ >= max_statement_bytes) {
    throw LimitError(fmt::format(
        "{}:{}:{}: the statement is longer than the limit of {} MiB; its end may be missing", file_,
        position_.line(), position_.column(), max_statement_bytes >> 20U));
  }
  fill_to(std::min(2 * size_, max_statement_bytes));
}

ChunkText TextWindow::cut(std::size_t size) {
  const std::string_view all = text();
  ChunkText chunk{.buffer = start_buffer_with(all.substr(size), all.size() - size),
                  .text = all.substr(0, size),
                  .surroundings = all,
                  .file = file_,
                  .start = position_};
  position_.advance(chunk.text);
  return chunk;
}

void TextWindow::fill_to(std::size_t size) {
  if (is_last_ || size_ >= size) {
    return;
  }
  if (buffer_.bytes().size() < size) {
    start_buffer_with(text(), size);
  }
  size_ += read_fully(*source_, buffer_.bytes().subspan(size_, size - size_));
  is_last_ = size_ < size;
}

TextBuffer TextWindow::start_buffer_with(std::string_view text, std::size_t capacity) {
  TextBuffer next(pool_, capacity);
  size_ = text.copy(next.bytes().data(), text.size());
  return std::exchange(buffer_, std::move(next));
}

}  // namespace quadrille::syntax
