#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace quadrille::syntax {

/// Keeps the buffers of finished chunks, so that the next ones cause no page faults. It holds no
/// more than were in use at once. Safe on any thread.
class BufferPool {
 public:
  explicit BufferPool(std::size_t buffer_bytes) : buffer_bytes_(buffer_bytes) {}

 private:
  friend class TextBuffer;

  std::size_t buffer_bytes_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<char[]>> idle_;
};

/// Uninitialised memory, on loan from a pool unless it is larger than the pool's buffers.
class TextBuffer {
 public:
  TextBuffer(std::shared_ptr<BufferPool> pool, std::size_t min_bytes);
  TextBuffer(TextBuffer&& other) noexcept = default;
  TextBuffer& operator=(TextBuffer&& other) noexcept = default;
  ~TextBuffer();

  [[nodiscard]] std::span<char> bytes() const { return {bytes_.get(), size_}; }

 private:
  std::shared_ptr<BufferPool> pool_;
  std::unique_ptr<char[]> bytes_;
  std::size_t size_;
};

}  // namespace quadrille::syntax
