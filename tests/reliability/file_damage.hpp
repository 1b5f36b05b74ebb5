#pragma once

#include <filesystem>
#include <fstream>

namespace quadrille::testing {

/// Inverts the bits of a byte that are set in `mask`.
inline void flip_byte(const std::filesystem::path& path, std::uint64_t offset, int mask = 0xFF) {
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const int byte = file.seekg(static_cast<std::streamoff>(offset)).get();
  file.seekp(static_cast<std::streamoff>(offset)).put(static_cast<char>(byte ^ mask));
}

}  // namespace quadrille::testing
