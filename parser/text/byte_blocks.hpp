#pragma once

#include "rdf/byte_scan.hpp"

// For scans that compare each byte with its neighbours.
namespace quadrille::syntax {

inline rdf::ByteBlock load_block(const char* bytes) {
  rdf::ByteBlock block;
  std::memcpy(&block, bytes, sizeof(block));
  return block;
}

/// Whether a comparison of blocks holds in any lane.
bool has_match(auto lanes) {
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
  return (halves[0] | halves[1]) != 0;
}

}  // namespace quadrille::syntax
