#include "parser/rdf/text_buffer.hpp"

#include <algorithm>
#include <new>

namespace quadrille::syntax {

TextBuffer::TextBuffer(std::shared_ptr<BufferPool> pool, std::size_t min_bytes)
    : pool_(std::move(pool)), size_(std::max(min_bytes, pool_->buffer_bytes_)) {
  const std::scoped_lock lock(pool_->mutex_);
  if (size_ == pool_->buffer_bytes_ && !pool_->idle_.empty()) {
    bytes_ = std::move(pool_->idle_.back());
    pool_->idle_.pop_back();
  } else {
    bytes_ = std::make_unique_for_overwrite<char[]>(size_);
  }
}

TextBuffer::~TextBuffer() {
  if (bytes_ == nullptr || size_ != pool_->buffer_bytes_) {
    return;
  }
  const std::scoped_lock lock(pool_->mutex_);
  try {
    pool_->idle_.push_back(std::move(bytes_));
  } catch (const std::bad_alloc&) {
    bytes_.reset();
  }
}

}  // namespace quadrille::syntax
