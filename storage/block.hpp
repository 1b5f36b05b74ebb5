#pragma once

#include <cstddef>
#include <cstdint>

namespace quadrille::storage {

/// Names an immutable value in RocksDB. A number is never given to a second page.
enum class PageNumber : std::uint64_t {};

/// A page of any kind, made ready for use. Each kind has a constructor that takes the stored bytes
/// as a std::string, and throws CorruptionError if they do not decode.
class Block {
 public:
  Block() = default;
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  virtual ~Block() = default;

  /// The bytes that it occupies.
  [[nodiscard]] virtual std::size_t memory() const = 0;
};

}  // namespace quadrille::storage
