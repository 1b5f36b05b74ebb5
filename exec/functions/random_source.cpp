#include "exec/functions/random_source.hpp"

#include <cstdint>

#include <fmt/core.h>

namespace quadrille::exec {
namespace {

/// The seed is as wide as a UUID, or two threads would repeat each other sooner than chance.
std::mt19937_64 seeded_generator() {
  std::random_device device;
  std::seed_seq seed = {device(), device(), device(), device()};
  return std::mt19937_64(seed);
}

}  // namespace

RandomSource::RandomSource() : generator_(seeded_generator()) {}

double RandomSource::fraction() {
  // A double holds 53 bits.
  return static_cast<double>(generator_() >> 11U) * 0x1p-53;
}

std::string RandomSource::uuid() {
  const std::uint64_t high = generator_();
  const std::uint64_t low = generator_();
  constexpr std::uint64_t variant = 0x8000;
  return fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", high >> 32U, (high >> 16U) & 0xFFFFU,
                     high & 0xFFFU, variant | (low >> 50U), low & 0xFFFF'FFFF'FFFFU);
}

}  // namespace quadrille::exec
