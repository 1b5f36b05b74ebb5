#pragma once

#include <cstdint>
#include <span>

#include "storage/id.hpp"

namespace quadrille::storage {

/// The codes of a PackedColumn from a whole byte on, and what they stand for.
struct PackedCodes {
  std::span<const char> bytes;  ///< All that may be read.
  unsigned width = 0;
  unsigned offset_bits = 0;
  std::uint64_t stride = 1;
  std::span<const std::uint64_t> bases;
};

/// Decodes eight codes at a time with AVX2, and returns how many it has written. That is none for
/// another processor or an unusual column, and never quite all.
std::size_t unpack_widely(const PackedCodes& codes, std::span<Id> out);

}  // namespace quadrille::storage
