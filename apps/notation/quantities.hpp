#pragma once

// Sizes, counts and times as people write them.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::notation {

/// The bytes in a size such as `4096`, `512M`, `1.5g` or `2 GiB`. Every unit is a power of 1024.
/// Nothing if the text is no size, or is less than a byte or more than 2^62.
std::optional<std::uint64_t> parse_size(std::string_view text);

/// Such as `512 B` or `1.5 GiB`.
std::string size_text(std::uint64_t bytes);
/// Such as `1,234,567`.
std::string count_text(std::uint64_t count);
/// Such as `1 row` or `2,000 rows`, for a noun whose plural ends in a plain s.
std::string count_text(std::uint64_t count, std::string_view noun);
/// Such as `0.42 ms`, `120 ms` or `3.5 s`.
std::string duration_text(std::chrono::duration<double> duration);

}  // namespace quadrille::notation
