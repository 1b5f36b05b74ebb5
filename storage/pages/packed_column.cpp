#include "storage/pages/packed_column.hpp"

#include "storage/pages/wide_unpacking.hpp"

namespace quadrille::storage {
namespace {

constexpr std::array<char, PackedColumn::padding> no_codes{};

}  // namespace

PackedColumn::PackedColumn(ByteReader& reader, std::size_t rows) {
  const auto offset_bits = static_cast<unsigned>(reader.number_up_to(64));
  stride_ = reader.number();
  frames_ = static_cast<std::uint8_t>(reader.number_up_to(max_frames - 1) + 1);
  const auto frame_bits = static_cast<unsigned>(std::bit_width(frames_ - 1U));
  width_ = static_cast<std::uint8_t>(offset_bits + frame_bits);
  if (width_ > max_packed_width && (width_ != 64 || frames_ != 1)) {
    throw_corruption("a column has an impossible width");
  }
  frame_shift_ = static_cast<std::uint8_t>(frames_ == 1 ? 0 : offset_bits);
  frame_mask_ = static_cast<std::uint8_t>(low_mask(frame_bits));
  offset_mask_ = low_mask(offset_bits);
  row_mask_ = width_ == 0 ? UINT16_MAX : 0;
  if (frames_ > few_bases_.size()) {
    many_bases_ = std::make_unique<ManyBases>();
  }
  std::generate_n(many_bases_ != nullptr ? many_bases_->data() : few_bases_.data(), frames_,
                  [&] { return reader.number(); });
  codes_ = width_ == 0 ? no_codes.data() : reader.bytes((rows * width_ + 7) / 8).data();
}

void PackedColumn::decode(std::size_t first, std::span<Id> out) const {
  constexpr std::size_t least_worth_widening = 64;
  if (width_ > 0 && out.size() >= least_worth_widening) {
    // Every eighth code starts at a whole byte.
    const std::size_t unaligned = (8 - first % 8) % 8;
    decode_singly(first, out.first(unaligned));
    const std::span<const char> bytes(codes_ + (first + unaligned) * width_ / 8,
                                      codes_ + (first + out.size()) * width_ / 8 + padding);
    const PackedCodes codes{bytes, width_, offset_bits(), stride_, {all_bases(), frame_mask_ + 1U}};
    const std::size_t done = unaligned + unpack_widely(codes, out.subspan(unaligned));
    first += done;
    out = out.subspan(done);
  }
  decode_singly(first, out);
}

void PackedColumn::decode_singly(std::size_t first, std::span<Id> out) const {
  // Copies of the members stay in registers, where the originals might alias `out`.
  const std::uint64_t* const bases = all_bases();
  const std::uint64_t base = bases[0];
  const std::uint64_t offset_mask = offset_mask_;
  const std::uint64_t frame_mask = frame_mask_;
  const std::uint64_t stride = stride_;
  const unsigned frame_shift = frame_shift_;
  const std::size_t width = width_;
  if (width == 0) {
    std::uint64_t value = base + first * stride;
#pragma GCC unroll 4
    for (Id& cell : out) {
      cell = Id{std::exchange(value, value + stride)};
    }
  } else if (frame_mask == 0) {
    for (std::size_t row = 0; row < out.size(); ++row) {
      out[row] = Id{base + (bits_from((first + row) * width) & offset_mask) * stride};
    }
  } else {
    for (std::size_t row = 0; row < out.size(); ++row) {
      const std::uint64_t code = bits_from((first + row) * width);
      out[row] = Id{bases[(code >> frame_shift) & frame_mask] + (code & offset_mask) * stride};
    }
  }
}

inline std::uint64_t PackedColumn::lower_bound(RowRange within, Id value) const {
  if (within.empty()) {
    return within.begin;
  }
  std::uint64_t first = within.begin;
  for (std::uint64_t count = within.size(); count > 1; count -= count / 2) {
    const std::uint64_t middle = first + count / 2;
    first = at(middle - 1) < value ? middle : first;
  }
  return at(first) < value ? first + 1 : first;
}

/// Reads only a few neighbours of the guess if it is good, and wastes little if it is not.
inline std::uint64_t PackedColumn::lower_bound_near(std::uint64_t guess, RowRange within,
                                                    Id value) const {
  constexpr std::uint64_t reach = 16;
  if (within.size() > 4 * reach) {
    const std::uint64_t low = std::max(guess, within.begin + reach) - reach;
    const std::uint64_t high = std::min(guess + reach, within.end - 1);
    const bool is_before = at(low) >= value;
    const bool is_after = at(high) < value;
    within = {is_before ? within.begin : (is_after ? high : low) + 1,
              is_before ? low : (is_after ? within.end : high)};
  }
  return lower_bound(within, value);
}

inline std::uint64_t PackedColumn::end_of_run(RowRange within, Id value) const {
  // Most runs are short, so gallop.
  std::uint64_t known = within.begin;
  std::uint64_t step = 1;
  while (known + step <= within.end && at(known + step - 1) == value) {
    known += step;
    step *= 2;
  }
  return lower_bound({known, std::min(known + step - 1, within.end)}, Id{bits_of(value) + 1});
}

RowRange PackedColumn::equal_range(RowRange within, Id value) const {
  const Id first = at(within.begin);
  if (value < first) {
    return {within.begin, within.begin};
  }
  const Id last = at(within.end - 1);
  if (last < value) {
    return {within.end, within.end};
  }
  std::uint64_t begin = within.begin;
  if (value != first) {
    const std::uint64_t distance = bits_of(value) - bits_of(first);
    const std::uint64_t spread = bits_of(last) - bits_of(first);
    if (is_progression() && stride_ == 1) {
      return {begin + distance, begin + distance + 1};
    }
    // Hashes and the ids of one family are spread evenly enough for a guess to save reading.
    const double share = static_cast<double>(distance) / static_cast<double>(spread);
    begin += static_cast<std::uint64_t>(share * static_cast<double>(within.size() - 1));
    begin = lower_bound_near(begin, within, value);
  }
  return {begin, last == value ? within.end : end_of_run({begin, within.end}, value)};
}

void PackedColumn::copy_words(std::size_t bit, std::span<char> out) const {
  const char* bytes = codes_ + bit / 8;
  const unsigned shift = bit % 8;
  for (std::size_t start = 0; start < out.size(); start += sizeof(std::uint64_t)) {
    std::uint64_t word = 0;
    std::uint64_t one_byte_on = 0;
    std::memcpy(&word, bytes + start, sizeof word);
    std::memcpy(&one_byte_on, bytes + start + 1, sizeof word);
    word = word >> shift | one_byte_on << (8 - shift);
    std::memcpy(out.data() + start, &word, sizeof word);
  }
}

}  // namespace quadrille::storage
