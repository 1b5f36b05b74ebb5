#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace quadrille::syntax {

/// Bytes in sequence. A decompressor or a decoder is a source that wraps another.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills the start of a non-empty buffer and returns how much. Only the end gives 0.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

/// Fills the whole buffer unless the source ends first, and returns how much.
std::size_t read_fully(ByteSource& source, std::span<char> buffer);

/// Lets a reader look at bytes before it takes them.
class PeekableSource final : public ByteSource {
 public:
  explicit PeekableSource(std::unique_ptr<ByteSource> inner) : inner_(std::move(inner)) {}

  /// The next `count` bytes, or all that remain. Valid until the next call.
  std::string_view peek(std::size_t count);
  /// Drops bytes that have been peeked at.
  void skip(std::size_t count) { taken_ += count; }
  /// Overwrites bytes that have been peeked at with spaces.
  void blank(std::size_t offset, std::size_t count) {
    peeked_.replace(taken_ + offset, count, count, ' ');
  }
  std::size_t read(std::span<char> buffer) override;

 private:
  std::unique_ptr<ByteSource> inner_;
  std::string peeked_;
  std::size_t taken_ = 0;
  bool inner_ended_ = false;  // A terminal would wait for more if it were asked again.
};

}  // namespace quadrille::syntax
