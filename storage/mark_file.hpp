#pragma once

#include <cstdint>
#include <filesystem>

// A number in a file of its own, which says how far something is known to have got. It serves only
// to notice a loss, so it is written after the fact and not synced.
namespace quadrille::storage {

/// 0 if the file is absent or damaged.
std::uint64_t read_mark(const std::filesystem::path& file);

/// Failing to is no error.
void write_mark(const std::filesystem::path& file, std::uint64_t mark) noexcept;

}  // namespace quadrille::storage
