#pragma once

#include <bit>
#include <cstring>
#include <memory>

#include "storage/bytes.hpp"
#include "storage/id.hpp"

namespace quadrille::storage {

constexpr std::uint64_t low_mask(unsigned bits) {
  return bits >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << bits) - 1;
}

/// A column of ids as codes of one bit width, read in place and in any order.
///
/// A code is a frame number above an offset, and stands for `bases[frame] + offset * stride`. A
/// few frames let a column mix empty cells and several families of ids at the price of a few bits,
/// and the stride takes out what dates and decimals have in common. Where codes have no bits, the
/// row's number is the offset: such a column is constant, or counts up as subjects often do.
class PackedColumn {
 public:
  /// A code is fetched with one eight-byte load, so this many bytes must follow the last column.
  static constexpr std::size_t padding = 8;
  /// A wider code might straddle nine bytes, so it is stored as a whole word.
  static constexpr unsigned max_packed_width = 56;
  static constexpr std::size_t max_frames = 64;

  /// Takes a column of `rows` values from the reader, whose bytes must outlive it.
  PackedColumn(ByteReader& reader, std::size_t rows);

  [[nodiscard]] Id at(std::size_t row) const {
    const std::uint64_t code = bits_from(row * width_);
    const std::uint64_t offset = (code & offset_mask_) | (row & row_mask_);
    return Id{all_bases()[(code >> frame_shift_) & frame_mask_] + offset * stride_};
  }

  /// Writes the values of rows `first` and on to `out`.
  void decode(std::size_t first, std::span<Id> out) const;

  /// The rows in `within` that hold `value`, or the place for it. `within` must be in order.
  [[nodiscard]] RowRange equal_range(RowRange within, Id value) const;

  /// The same for a value that no two of those rows have. It is within.end if there is none.
  [[nodiscard]] std::uint64_t find_unique(RowRange within, Id value) const {
    if (width_ == 0 && stride_ == 1) {
      const std::uint64_t row = bits_of(value) - few_bases_[0];
      return row - within.begin < within.size() ? row : within.end;
    }
    const RowRange found = equal_range(within, value);
    return found.empty() ? within.end : found.begin;
  }

  [[nodiscard]] std::size_t memory() const {
    return sizeof(*this) + (many_bases_ != nullptr ? sizeof(ManyBases) : 0);
  }

  // The encoding, for making another like it.

  [[nodiscard]] unsigned width() const { return width_; }
  [[nodiscard]] unsigned offset_bits() const { return std::popcount(offset_mask_); }
  [[nodiscard]] std::uint64_t stride() const { return stride_; }
  [[nodiscard]] std::span<const std::uint64_t> bases() const { return {all_bases(), frames_}; }
  /// Whether it has no codes, and yet several values.
  [[nodiscard]] bool is_progression() const { return width_ == 0 && stride_ != 0; }
  /// At least max_packed_width bits of the codes.
  [[nodiscard]] std::uint64_t bits_from(std::size_t bit) const {
    std::uint64_t word = 0;
    std::memcpy(&word, codes_ + bit / 8, sizeof word);
    return word >> (bit % 8);
  }
  /// Fills `out`, a whole number of eight-byte words, with the codes from a bit on.
  void copy_words(std::size_t bit, std::span<char> out) const;

 private:
  using ManyBases = std::array<std::uint64_t, max_frames>;

  /// Every frame number that a code can spell has a base, so no code reads out of bounds.
  [[nodiscard]] const std::uint64_t* all_bases() const {
    return many_bases_ != nullptr ? many_bases_->data() : few_bases_.data();
  }
  void decode_singly(std::size_t first, std::span<Id> out) const;
  [[nodiscard]] std::uint64_t lower_bound(RowRange within, Id value) const;
  [[nodiscard]] std::uint64_t lower_bound_near(std::uint64_t guess, RowRange within,
                                               Id value) const;
  [[nodiscard]] std::uint64_t end_of_run(RowRange within, Id value) const;

  // A look-up in a page that has left the processor's cache pays for each pointer that it follows.
  const char* codes_ = nullptr;
  std::uint64_t offset_mask_ = 0;
  std::uint64_t stride_ = 1;
  std::uint16_t row_mask_ = 0;
  std::uint8_t width_ = 0;
  std::uint8_t frames_ = 1;
  std::uint8_t frame_shift_ = 0;
  std::uint8_t frame_mask_ = 0;
  std::unique_ptr<ManyBases> many_bases_;
  std::array<std::uint64_t, 4> few_bases_{};
};

}  // namespace quadrille::storage
