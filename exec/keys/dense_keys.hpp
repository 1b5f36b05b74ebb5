#pragma once

#include <vector>

#include "exec/batches/batch.hpp"

namespace quadrille::exec {

/// Numbers by id, for ids that come in runs, as those of one kind of subject do. Only each block of
/// consecutive ids is hashed, so it is a few bytes a key, and keys in order are read in order.
class DenseKeys {
 public:
  static constexpr unsigned block_bits = 6;
  static constexpr std::size_t block_size = std::size_t{1} << block_bits;

  [[nodiscard]] RowIndex find(Id id) const {
    return numbers_[blocks_[place_of(id)].first + bits_of(id) % block_size];
  }

  /// An id's number, which is no_row until it is set.
  RowIndex& cell(Id id) {
    std::size_t first = blocks_[place_of(id)].first;
    if (first == 0) {
      first = add_block(id);
    }
    return numbers_[first + bits_of(id) % block_size];
  }

  /// The ids that its blocks have room for.
  [[nodiscard]] std::size_t capacity() const { return numbers_.size(); }
  [[nodiscard]] std::size_t memory() const {
    return numbers_.capacity() * sizeof(RowIndex) + blocks_.size() * sizeof(Block);
  }

 private:
  struct Block {
    std::uint64_t high_bits = 0;
    /// In numbers_. A free place points to the first block, in which every id is absent.
    std::size_t first = 0;
  };

  [[nodiscard]] std::size_t place_of(Id id) const {
    const std::uint64_t high_bits = bits_of(id) >> block_bits;
    // Fibonacci hashing keeps consecutive blocks from colliding at all.
    std::size_t place = high_bits * 0x9E3779B97F4A7C15U >> hash_shift_;
    while (blocks_[place].first != 0 && blocks_[place].high_bits != high_bits) {
      place = (place + 1) & (blocks_.size() - 1);
    }
    return place;
  }

  std::size_t add_block(Id id);

  unsigned hash_shift_ = 64 - 8;
  std::vector<Block> blocks_ = std::vector<Block>(1 << 8);
  std::vector<RowIndex> numbers_ = std::vector<RowIndex>(block_size, no_row);
};

}  // namespace quadrille::exec
