#include "storage/packed_column.hpp"

#include <bit>
#include <numeric>
#include <optional>

#include "storage/wide_unpacking.hpp"

namespace quadrille::storage {
namespace {

constexpr std::size_t max_frames = 64;
/// A wider code might straddle nine bytes, so it is stored as a whole word.
constexpr unsigned max_packed_width = 56;

unsigned bits_for(std::uint64_t greatest) {
  return static_cast<unsigned>(std::bit_width(greatest));
}

std::uint64_t low_mask(unsigned bits) {
  return bits >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << bits) - 1;
}

/// One way to encode a column: values that agree above `family_shift` share a frame.
struct Framing {
  unsigned family_shift = 0;
  std::size_t frames = 0;
  std::array<std::uint64_t, max_frames> low;
  std::array<std::uint64_t, max_frames> high;
  std::uint64_t stride = 1;
  unsigned offset_bits = 0;

  /// The frame of a value, or `frames` if it has none. `guess` is tried first.
  [[nodiscard]] std::size_t frame_of(std::uint64_t value, std::size_t guess) const {
    if ((low[guess] ^ value) >> family_shift == 0) {
      return guess;
    }
    std::size_t frame = 0;
    while (frame < frames && (low[frame] ^ value) >> family_shift != 0) {
      ++frame;
    }
    return frame;
  }

  [[nodiscard]] unsigned width() const { return offset_bits + bits_for(frames - 1); }
  [[nodiscard]] std::size_t size_in_bits(std::size_t rows) const {
    return rows * width() + frames * 64;
  }
};

std::uint64_t common_stride(IdSpan values, const Framing& framing) {
  std::uint64_t stride = 0;
  std::size_t frame = 0;
  for (const Id value : values) {
    frame = framing.frame_of(bits_of(value), frame);
    const std::uint64_t distance = bits_of(value) - framing.low[frame];
    if (distance != 0 && (stride == 0 || distance % stride != 0)) {
      stride = std::gcd(stride, distance);
      if (stride == 1) {
        break;
      }
    }
  }
  return std::max<std::uint64_t>(stride, 1);
}

void choose_offsets(IdSpan values, Framing& framing) {
  std::uint64_t widest = 0;
  for (std::size_t frame = 0; frame < framing.frames; ++frame) {
    widest = std::max(widest, framing.high[frame] - framing.low[frame]);
  }
  framing.stride = widest > 1 ? common_stride(values, framing) : 1;
  framing.offset_bits = bits_for(widest / framing.stride);
}

Framing one_frame(std::uint64_t low, std::uint64_t high, unsigned family_shift) {
  Framing framing;
  framing.family_shift = family_shift;
  framing.frames = 1;
  framing.low[0] = low;
  framing.high[0] = high;
  return framing;
}

std::optional<Framing> frame_by_family(IdSpan values, unsigned family_shift) {
  Framing framing = one_frame(bits_of(values[0]), bits_of(values[0]), family_shift);
  std::size_t frame = 0;
  for (const Id id : values) {
    const std::uint64_t value = bits_of(id);
    frame = framing.frame_of(value, frame);
    if (frame == max_frames) {
      return std::nullopt;
    }
    if (frame == framing.frames) {
      framing.low[frame] = framing.high[frame] = value;
      ++framing.frames;
    }
    framing.low[frame] = std::min(framing.low[frame], value);
    framing.high[frame] = std::max(framing.high[frame], value);
  }
  choose_offsets(values, framing);
  return framing;
}

Framing choose_framing(IdSpan values) {
  std::uint64_t low = bits_of(values[0]);
  std::uint64_t high = low;
  for (const Id value : values) {
    low = std::min(low, bits_of(value));
    high = std::max(high, bits_of(value));
  }
  if ((low ^ high) >> id_ordinal_bits == 0) {
    Framing framing = one_frame(low, high, id_ordinal_bits);
    choose_offsets(values, framing);
    return framing;
  }
  // There are only sixteen kinds, so framing by kind always succeeds.
  const Framing by_kind = *frame_by_family(values, id_payload_bits);
  const std::optional<Framing> by_family = frame_by_family(values, id_ordinal_bits);
  if (by_family && by_family->size_in_bits(values.size()) < by_kind.size_in_bits(values.size())) {
    return *by_family;
  }
  return by_kind;
}

void append_codes(IdSpan values, const Framing& framing, std::string& out) {
  const unsigned width = framing.width();
  const std::size_t start = out.size();
  const std::size_t size = (values.size() * width + 7) / 8;
  out.resize(start + size + PackedColumn::padding);
  char* next = out.data() + start;
  std::uint64_t waiting = 0;
  unsigned waiting_bits = 0;
  std::size_t frame = 0;
  for (const Id value : values) {
    frame = framing.frame_of(bits_of(value), frame);
    const std::uint64_t distance = bits_of(value) - framing.low[frame];
    const std::uint64_t offset = framing.stride > 1 ? distance / framing.stride : distance;
    waiting |= (frame << framing.offset_bits | offset) << waiting_bits;
    waiting_bits += width;
    std::memcpy(next, &waiting, sizeof waiting);
    next += waiting_bits / 8;
    waiting >>= waiting_bits & ~7U;
    waiting_bits %= 8;
  }
  out.resize(start + size);
}

void append_header(unsigned offset_bits, std::uint64_t stride, std::span<const std::uint64_t> bases,
                   std::string& out) {
  append_number(out, offset_bits);
  append_number(out, stride);
  append_number(out, bases.size() - 1);
  for (const std::uint64_t base : bases) {
    append_number(out, base);
  }
}

}  // namespace

void PackedColumn::encode(IdSpan values, std::string& out) {
  const Framing framing = choose_framing(values);
  if (framing.width() > max_packed_width) {
    append_header(64, 1, std::array<std::uint64_t, 1>{0}, out);
    out.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    return;
  }
  append_header(framing.offset_bits, framing.stride, {framing.low.data(), framing.frames}, out);
  if (framing.width() > 0) {
    append_codes(values, framing, out);
  }
}

PackedColumn::PackedColumn(ByteReader& reader, std::size_t rows) {
  const auto offset_bits = static_cast<unsigned>(reader.number_up_to(64));
  stride_ = reader.number();
  const std::size_t frames = reader.number_up_to(max_frames - 1) + 1;
  const unsigned frame_bits = bits_for(frames - 1);
  width_ = offset_bits + frame_bits;
  if (width_ > max_packed_width && (width_ != 64 || frames != 1)) {
    throw_corruption("a column has an impossible width");
  }
  frame_shift_ = frames == 1 ? 0 : offset_bits;
  frame_mask_ = low_mask(frame_bits);
  offset_mask_ = low_mask(offset_bits);
  // Every frame number that a code can spell has a base, so no code reads out of bounds.
  bases_.resize(frame_mask_ + 1);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    bases_[frame] = reader.number();
  }
  codes_ = reader.bytes((rows * width_ + 7) / 8).data();
}

void PackedColumn::decode(std::size_t first, std::span<Id> out) const {
  constexpr std::size_t least_worth_widening = 64;
  if (width_ > 0 && out.size() >= least_worth_widening) {
    // Every eighth code starts at a whole byte.
    const std::size_t unaligned = (8 - first % 8) % 8;
    decode_singly(first, out.first(unaligned));
    const std::span<const char> bytes(codes_ + (first + unaligned) * width_ / 8,
                                      codes_ + (first + out.size()) * width_ / 8 + padding);
    const auto offset_bits = static_cast<unsigned>(std::bit_width(offset_mask_));
    const std::size_t done =
        unaligned +
        unpack_widely({bytes, width_, offset_bits, stride_, bases_}, out.subspan(unaligned));
    first += done;
    out = out.subspan(done);
  }
  decode_singly(first, out);
}

void PackedColumn::decode_singly(std::size_t first, std::span<Id> out) const {
  // Copies of the members stay in registers, where the originals might alias `out`.
  const std::uint64_t* const bases = bases_.data();
  const std::uint64_t base = bases[0];
  const std::uint64_t offset_mask = offset_mask_;
  const std::uint64_t frame_mask = frame_mask_;
  const std::uint64_t stride = stride_;
  const unsigned frame_shift = frame_shift_;
  if (width_ == 0) {
    std::fill(out.begin(), out.end(), Id{base});
  } else if (frame_mask == 0) {
    for (std::size_t row = 0; row < out.size(); ++row) {
      out[row] = Id{base + (code_at(first + row) & offset_mask) * stride};
    }
  } else {
    for (std::size_t row = 0; row < out.size(); ++row) {
      const std::uint64_t code = code_at(first + row);
      out[row] = Id{bases[(code >> frame_shift) & frame_mask] + (code & offset_mask) * stride};
    }
  }
}

std::uint64_t PackedColumn::lower_bound(RowRange within, Id value) const {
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

RowRange PackedColumn::equal_range(RowRange within, Id value) const {
  const Id first = at(within.begin);
  const Id last = at(within.end - 1);
  if (value < first) {
    return {within.begin, within.begin};
  }
  if (last < value) {
    return {within.end, within.end};
  }
  // Subjects are often numbered without gaps, and then the distance is the place.
  std::uint64_t begin = within.begin + (bits_of(value) - bits_of(first));
  const bool guessed = value == first || (begin > within.begin && begin < within.end &&
                                          at(begin) == value && at(begin - 1) != value);
  if (!guessed) {
    begin = lower_bound(within, value);
  }
  if (last == value) {
    return {begin, within.end};
  }
  // Most runs are short, so gallop.
  std::uint64_t known = begin;
  std::uint64_t step = 1;
  while (known + step <= within.end && at(known + step - 1) == value) {
    known += step;
    step *= 2;
  }
  const RowRange unknown{known, std::min(known + step - 1, within.end)};
  return {begin, lower_bound(unknown, Id{bits_of(value) + 1})};
}

}  // namespace quadrille::storage
