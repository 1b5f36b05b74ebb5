#pragma once

#include <array>
#include <span>

#include "storage/id.hpp"

namespace quadrille::storage {

template <std::size_t Width>
using IdRow = std::array<Id, Width>;

/// Sorts rows, in parallel where there are many, with as much memory again for scratch. Rows whose
/// later columns are already in order take fewer passes. Defined for widths 2 to 4.
template <std::size_t Width>
void radix_sort(std::span<IdRow<Width>> rows);

/// Asks for a large block to be backed by huge pages, which makes touching it far cheaper.
void prefer_huge_pages(std::span<std::byte> block);

}  // namespace quadrille::storage
