#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>

#include "parser/rdf/source/byte_source.hpp"
#include "quadrille/input.hpp"

namespace quadrille::syntax {

/// The bytes of a file, a stream or a text, as they are stored.
class StoredSource : public ByteSource {
 public:
  std::size_t read(std::span<char> buffer) final {
    const std::size_t count = read_stored(buffer);
    consumed_.fetch_add(count, std::memory_order_relaxed);
    return count;
  }

  /// Safe on any thread.
  [[nodiscard]] std::uint64_t consumed() const { return consumed_.load(std::memory_order_relaxed); }

 private:
  virtual std::size_t read_stored(std::span<char> buffer) = 0;

  std::atomic<std::uint64_t> consumed_ = 0;
};

/// Throws RequestError for a file that cannot be opened, or a directory.
std::unique_ptr<StoredSource> open_stored(const Input& input);

}  // namespace quadrille::syntax
