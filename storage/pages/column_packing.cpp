#include "storage/pages/column_packing.hpp"

#include <bit>
#include <numeric>
#include <optional>

namespace quadrille::storage {
namespace {

constexpr std::size_t max_frames = PackedColumn::max_frames;

unsigned bits_for(std::uint64_t greatest) {
  return static_cast<unsigned>(std::bit_width(greatest));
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

/// Appends a known number of bits to a string.
class BitWriter {
 public:
  BitWriter(std::string& out, std::size_t bits) : out_(out), end_(out.size() + (bits + 7) / 8) {
    const std::size_t start = out.size();
    out.resize(end_ + PackedColumn::padding);
    next_ = out.data() + start;
  }

  /// `value` has no more than `bits` bits, which are no more than a packed code's.
  void write(std::uint64_t value, unsigned bits) {
    waiting_ |= value << waiting_bits_;
    waiting_bits_ += bits;
    std::memcpy(next_, &waiting_, sizeof waiting_);
    next_ += waiting_bits_ / 8;
    waiting_ >>= waiting_bits_ & ~7U;
    waiting_bits_ %= 8;
  }

  /// Appends the bits of a column's codes from `bit` to `end`.
  void copy(const PackedColumn& source, std::size_t bit, std::size_t end) {
    const auto write_next = [&](std::size_t most) {
      const auto bits = static_cast<unsigned>(std::min(most, end - bit));
      write(source.bits_from(bit) & low_mask(bits), bits);
      bit += bits;
    };
    write_next((8 - waiting_bits_) % 8);
    // From the start of a byte on, no word depends on the one before.
    const std::size_t words = (end - bit) / 64;
    source.copy_words(bit, {next_, 8 * words});
    next_ += 8 * words;
    bit += 64 * words;
    while (bit < end) {
      write_next(PackedColumn::max_packed_width);
    }
  }

  void finish() { out_.resize(end_); }

 private:
  std::string& out_;
  std::size_t end_;
  char* next_;
  std::uint64_t waiting_ = 0;
  unsigned waiting_bits_ = 0;
};

void append_codes(IdSpan values, const Framing& framing, std::string& out) {
  const unsigned width = framing.width();
  BitWriter codes(out, values.size() * width);
  std::size_t frame = 0;
  for (const Id value : values) {
    frame = framing.frame_of(bits_of(value), frame);
    const std::uint64_t distance = bits_of(value) - framing.low[frame];
    const std::uint64_t offset = framing.stride > 1 ? distance / framing.stride : distance;
    codes.write(frame << framing.offset_bits | offset, width);
  }
  codes.finish();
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

/// The difference between each value and the next, if it is always the same.
std::optional<std::uint64_t> common_step(IdSpan values) {
  const std::uint64_t step = values.size() > 1 ? bits_of(values[1]) - bits_of(values[0]) : 0;
  for (std::size_t row = 2; row < values.size(); ++row) {
    if (bits_of(values[row]) - bits_of(values[row - 1]) != step) {
      return std::nullopt;
    }
  }
  return step;
}

/// Gives values codes in the manner of a column, with new frames while their numbers fit its codes.
class CodeFinder {
 public:
  explicit CodeFinder(const PackedColumn& column)
      : offset_bits_(column.offset_bits()),
        stride_(column.stride()),
        frames_(column.bases().size()) {
    std::ranges::copy(column.bases(), bases_.begin());
  }

  [[nodiscard]] std::span<const std::uint64_t> bases() const { return {bases_.data(), frames_}; }

  std::optional<std::uint64_t> code_for(Id value) {
    for (std::uint64_t frame = 0; frame < frames_; ++frame) {
      const std::uint64_t distance = bits_of(value) - bases_[frame];
      const std::uint64_t offset = stride_ > 1 ? distance / stride_ : distance;
      if (offset <= low_mask(offset_bits_) && offset * stride_ == distance) {
        return frame << offset_bits_ | offset;
      }
    }
    if (std::has_single_bit(frames_)) {
      return std::nullopt;
    }
    bases_[frames_] = bits_of(value);
    return frames_++ << offset_bits_;
  }

 private:
  unsigned offset_bits_;
  std::uint64_t stride_;
  std::uint64_t frames_;
  std::array<std::uint64_t, max_frames> bases_;
};

/// Returns false, having appended nothing, unless every new value can have a code.
bool splice_codes(const PackedColumn& source, const Splice& splice, std::size_t column,
                  std::string& out) {
  const unsigned width = source.width();
  if (width > PackedColumn::max_packed_width || source.is_progression()) {
    return false;
  }
  CodeFinder finder(source);
  for (std::size_t cell = column; cell < splice.added().size(); cell += splice.width()) {
    if (!finder.code_for(splice.added()[cell])) {
      return false;
    }
  }
  append_header(source.offset_bits(), source.stride(), finder.bases(), out);
  BitWriter codes(out, splice.rows() * width);
  std::size_t cell = column;
  for (const Splice::Piece& piece : splice.pieces()) {
    codes.copy(source, piece.kept.begin * width, piece.kept.end * width);
    for (std::size_t left = piece.added; left > 0; --left, cell += splice.width()) {
      codes.write(finder.code_for(splice.added()[cell]).value(), width);
    }
  }
  codes.finish();
  return true;
}

}  // namespace

void pack_column(IdSpan values, std::string& out) {
  if (const std::optional<std::uint64_t> step = common_step(values)) {
    append_header(0, *step, std::array{bits_of(values[0])}, out);
    return;
  }
  const Framing framing = choose_framing(values);
  if (framing.width() > PackedColumn::max_packed_width) {
    append_header(64, 1, std::array<std::uint64_t, 1>{0}, out);
    out.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    return;
  }
  append_header(framing.offset_bits, framing.stride, {framing.low.data(), framing.frames}, out);
  append_codes(values, framing, out);
}

void splice_column(const PackedColumn& source, const Splice& splice, std::size_t column,
                   std::string& out) {
  if (splice_codes(source, splice, column, out)) {
    return;
  }
  std::vector<Id> values(splice.rows());
  std::size_t row = 0;
  std::size_t cell = column;
  for (const Splice::Piece& piece : splice.pieces()) {
    source.decode(piece.kept.begin, std::span(values).subspan(row, piece.kept.size()));
    row += piece.kept.size();
    for (std::size_t left = piece.added; left > 0; --left, cell += splice.width()) {
      values[row++] = splice.added()[cell];
    }
  }
  pack_column(values, out);
}

}  // namespace quadrille::storage
