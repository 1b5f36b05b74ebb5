#include "storage/pages/wide_unpacking.hpp"

#include <bit>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "rdf/processor.hpp"

namespace quadrille::storage {

#ifdef __x86_64__
namespace {

constexpr std::size_t codes_per_step = 8;
/// As many bases as one register holds.
constexpr std::size_t max_wide_frames = 4;
constexpr std::size_t bytes_per_load = 16;

/// How to get four of a step's codes into the lanes of a register. Each half of the register is
/// loaded by itself, and holds two codes.
struct Quartet {
  std::array<std::size_t, 2> first_bytes;
  __m256i shuffle;
  __m256i shifts;
};

__attribute__((target("avx2"))) Quartet quartet_from(std::size_t first_code, unsigned width) {
  constexpr std::uint64_t consecutive_bytes = 0x0706050403020100;
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  Quartet quartet{{first_code * width / 8, (first_code + 2) * width / 8}, {}, {}};
  std::array<std::uint64_t, 4> shuffle{};
  std::array<std::uint64_t, 4> shifts{};
  for (std::size_t lane = 0; lane < 4; ++lane) {
    const std::size_t bit = (first_code + lane) * width;
    shuffle[lane] = consecutive_bytes + (bit / 8 - quartet.first_bytes[lane / 2]) * each_byte;
    shifts[lane] = bit % 8;
  }
  std::memcpy(&quartet.shuffle, shuffle.data(), sizeof shuffle);
  std::memcpy(&quartet.shifts, shifts.data(), sizeof shifts);
  return quartet;
}

__attribute__((target("avx2"))) __m256i load_quartet(const char* bytes, const Quartet& quartet) {
  const __m256i halves =
      _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(bytes + quartet.first_bytes[1]),
                          reinterpret_cast<const __m128i*>(bytes + quartet.first_bytes[0]));
  return _mm256_srlv_epi64(_mm256_shuffle_epi8(halves, quartet.shuffle), quartet.shifts);
}

__attribute__((target("avx2"))) __m256i in_each_lane(std::uint64_t value) {
  return _mm256_set1_epi64x(static_cast<std::int64_t>(value));
}

/// Offsets have at most 32 bits, and so has the odd part of the stride.
__attribute__((target("avx2"))) void unpack_steps(const PackedCodes& codes, std::span<Id> out) {
  const std::array quartets{quartet_from(0, codes.width), quartet_from(4, codes.width)};
  const int stride_shift = std::countr_zero(codes.stride);
  const __m256i odd_stride = in_each_lane(codes.stride >> stride_shift);
  const __m256i stride_shifts = in_each_lane(stride_shift);
  const __m256i offset_mask = in_each_lane((std::uint64_t{1} << codes.offset_bits) - 1);
  const __m256i frame_shifts = in_each_lane(codes.offset_bits);
  const __m256i frame_mask = in_each_lane(codes.bases.size() - 1);
  const __m256i second_word = in_each_lane(std::uint64_t{1} << 32U);
  __m256i bases = _mm256_setzero_si256();
  std::memcpy(&bases, codes.bases.data(), codes.bases.size_bytes());

  const char* bytes = codes.bytes.data();
  const unsigned bytes_per_step = codes.width;
  for (Id* next = out.data(); next < out.data() + out.size(); bytes += bytes_per_step) {
    for (const Quartet& quartet : quartets) {
      const __m256i code = load_quartet(bytes, quartet);
      const __m256i distance =
          _mm256_sllv_epi64(_mm256_mul_epu32(code & offset_mask, odd_stride), stride_shifts);
      // A base is picked as the 32-bit words 2 * frame and 2 * frame + 1.
      const __m256i frame = _mm256_srlv_epi64(code, frame_shifts) & frame_mask;
      const __m256i words =
          _mm256_slli_epi64(frame, 1) | _mm256_slli_epi64(frame, 33) | second_word;
      const __m256i ids = _mm256_add_epi64(_mm256_permutevar8x32_epi32(bases, words), distance);
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(next), ids);
      next += 4;
    }
  }
}

}  // namespace

std::size_t unpack_widely(const PackedCodes& codes, std::span<Id> out) {
  if (!rdf::has_avx2() || codes.offset_bits > 32 || codes.bases.size() > max_wide_frames ||
      codes.stride == 0 || codes.stride >> std::countr_zero(codes.stride) >> 32U != 0 ||
      codes.bytes.size() < bytes_per_load) {
    return 0;
  }
  const std::size_t readable_steps = (codes.bytes.size() - bytes_per_load) / codes.width;
  const std::size_t count = codes_per_step * std::min(out.size() / codes_per_step, readable_steps);
  unpack_steps(codes, out.first(count));
  return count;
}
#else
std::size_t unpack_widely(const PackedCodes& /*codes*/, std::span<Id> /*out*/) {
  return 0;
}
#endif

}  // namespace quadrille::storage
