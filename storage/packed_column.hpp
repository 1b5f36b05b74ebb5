#pragma once

#include <cstring>
#include <string>
#include <vector>

#include "storage/bytes.hpp"
#include "storage/id.hpp"

namespace quadrille::storage {

/// A column of ids as codes of one bit width, read in place and in any order.
///
/// A code is a frame number above an offset, and stands for `bases[frame] + offset * stride`. A
/// few frames let a column mix empty cells and several families of ids at the price of a few bits,
/// and the stride takes out what dates and decimals have in common.
class PackedColumn {
 public:
  /// A code is fetched with one eight-byte load, so this many bytes must follow the last column.
  static constexpr std::size_t padding = 8;

  /// Appends the encoding of `values`, which is not empty.
  static void encode(IdSpan values, std::string& out);

  /// Takes a column of `rows` values from the reader, whose bytes must outlive it.
  PackedColumn(ByteReader& reader, std::size_t rows);

  [[nodiscard]] Id at(std::size_t row) const {
    const std::uint64_t code = code_at(row);
    return Id{bases_[(code >> frame_shift_) & frame_mask_] + (code & offset_mask_) * stride_};
  }

  /// Writes the values of rows `first` and on to `out`.
  void decode(std::size_t first, std::span<Id> out) const;

  /// The rows in `within` that hold `value`, or the place for it. `within` must be in order.
  [[nodiscard]] RowRange equal_range(RowRange within, Id value) const;

  [[nodiscard]] std::size_t memory() const { return sizeof(*this) + bases_.size() * sizeof(Id); }

 private:
  [[nodiscard]] std::uint64_t code_at(std::size_t row) const {
    const std::size_t bit = row * width_;
    std::uint64_t word = 0;
    std::memcpy(&word, codes_ + bit / 8, sizeof word);
    return word >> (bit % 8);
  }

  void decode_singly(std::size_t first, std::span<Id> out) const;
  [[nodiscard]] std::uint64_t lower_bound(RowRange within, Id value) const;

  const char* codes_ = nullptr;
  unsigned width_ = 0;
  unsigned frame_shift_ = 0;
  std::uint64_t frame_mask_ = 0;
  std::uint64_t offset_mask_ = 0;
  std::uint64_t stride_ = 1;
  std::vector<std::uint64_t> bases_;
};

}  // namespace quadrille::storage
