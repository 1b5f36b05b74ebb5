#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

std::size_t read_fully(ByteSource& source, std::span<char> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const std::size_t count = source.read(buffer.subspan(filled));
    if (count == 0) {
      break;
    }
    filled += count;
  }
  return filled;
}

std::string_view PeekableSource::peek(std::size_t count) {
  const std::size_t held = peeked_.size();
  if (held < taken_ + count && !inner_ended_) {
    peeked_.resize(taken_ + count);
    peeked_.resize(held + read_fully(*inner_, std::span(peeked_).subspan(held)));
    inner_ended_ = peeked_.size() < taken_ + count;
  }
  const std::string_view peeked = peeked_;
  return peeked.substr(taken_, count);
}

std::size_t PeekableSource::read(std::span<char> buffer) {
  if (taken_ < peeked_.size()) {
    const std::size_t count = peeked_.copy(buffer.data(), buffer.size(), taken_);
    taken_ += count;
    return count;
  }
  const std::size_t count = inner_ended_ ? 0 : inner_->read(buffer);
  inner_ended_ = count == 0;
  return count;
}

}  // namespace quadrille::syntax
