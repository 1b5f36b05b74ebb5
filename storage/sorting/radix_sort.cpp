#include "storage/sorting/radix_sort.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <vector>

#include <oneapi/tbb/parallel_for.h>
#include <sys/mman.h>

namespace quadrille::storage {
namespace {

constexpr std::size_t comparison_sort_rows = 64;
constexpr std::size_t parallel_sort_rows = std::size_t{1} << 16U;
constexpr unsigned max_digit_bits = 11;

template <std::size_t Width>
bool row_less(const IdRow<Width>& left, const IdRow<Width>& right) {
  return compare_to_key(left.data(), right) < 0;
}

/// The highest bits in which some rows differ, all in one column.
struct Digit {
  std::size_t column = 0;
  std::uint64_t low = 0;
  unsigned shift = 0;
  std::size_t buckets = 0;

  template <std::size_t Width>
  [[nodiscard]] std::size_t of(const IdRow<Width>& row) const {
    return (bits_of(row[column]) - low) >> shift;
  }
};

/// The rows are not all equal, and agree before `first_column`.
template <std::size_t Width>
Digit leading_digit(std::span<const IdRow<Width>> rows, std::size_t first_column) {
  IdRow<Width> low = rows[0];
  IdRow<Width> high = rows[0];
  for (const IdRow<Width>& row : rows) {
#pragma GCC unroll 4
    for (std::size_t column = 0; column < Width; ++column) {
      low[column] = std::min(low[column], row[column]);
      high[column] = std::max(high[column], row[column]);
    }
  }
  std::size_t column = first_column;
  while (low[column] == high[column]) {
    ++column;
  }
  const std::uint64_t spread = bits_of(high[column]) - bits_of(low[column]);
  const auto spread_bits = static_cast<unsigned>(std::bit_width(spread));
  const unsigned digit_bits =
      std::min(max_digit_bits, static_cast<unsigned>(std::bit_width(rows.size())));
  const unsigned shift = spread_bits - std::min(spread_bits, digit_bits);
  return {column, bits_of(low[column]), shift, (spread >> shift) + 1};
}

/// Sorts `rows`, most significant digit first. The result ends up in `other` if `into_other`.
/// Each pass is stable, which is what keeps presorted columns sorted.
template <std::size_t Width>
void sort_by_digits(std::span<IdRow<Width>> rows, std::span<IdRow<Width>> other, bool into_other,
                    std::size_t first_column) {
  const auto less = [](const auto& left, const auto& right) { return row_less(left, right); };
  bool is_sorted = std::is_sorted(rows.begin(), rows.end(), less);
  if (!is_sorted && rows.size() <= comparison_sort_rows) {
    std::sort(rows.begin(), rows.end(), less);
    is_sorted = true;
  }
  if (is_sorted) {
    if (into_other) {
      std::copy(rows.begin(), rows.end(), other.begin());
    }
    return;
  }

  const Digit digit = leading_digit<Width>(rows, first_column);
  std::vector<std::size_t> next(digit.buckets + 1);
  for (const IdRow<Width>& row : rows) {
    ++next[digit.of(row) + 1];
  }
  for (std::size_t bucket = 0; bucket < digit.buckets; ++bucket) {
    next[bucket + 1] += next[bucket];
  }
  for (const IdRow<Width>& row : rows) {
    other[next[digit.of(row)]++] = row;
  }

  const auto sort_bucket = [&](std::size_t bucket) {
    const std::size_t begin = bucket == 0 ? 0 : next[bucket - 1];
    if (const std::size_t size = next[bucket] - begin; size > 0) {
      sort_by_digits<Width>(other.subspan(begin, size), rows.subspan(begin, size), !into_other,
                            digit.column);
    }
  };
  if (rows.size() >= parallel_sort_rows) {
    tbb::parallel_for(std::size_t{0}, digit.buckets, sort_bucket);
  } else {
    for (std::size_t bucket = 0; bucket < digit.buckets; ++bucket) {
      sort_bucket(bucket);
    }
  }
}

/// The kernel zeroes memory when it is first touched, which takes longer than the first pass of a
/// sort. That pass has one thread, and this has all.
void touch_in_parallel(std::span<std::byte> block) {
  constexpr std::size_t page_bytes = std::size_t{4} << 10U;
  constexpr std::size_t piece_bytes = std::size_t{4} << 20U;
  tbb::parallel_for(std::size_t{0}, block.size() / piece_bytes, [&](std::size_t piece) {
    for (std::size_t offset = 0; offset < piece_bytes; offset += page_bytes) {
      block[piece * piece_bytes + offset] = std::byte{};
    }
  });
}

}  // namespace

template <std::size_t Width>
void radix_sort(std::span<IdRow<Width>> rows) {
  if (std::ranges::is_sorted(rows, [](auto& left, auto& right) { return row_less(left, right); })) {
    return;
  }
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would zero it first.
  const auto storage = std::make_unique_for_overwrite<IdRow<Width>[]>(rows.size());
  const std::span scratch(storage.get(), rows.size());
  prefer_huge_pages(std::as_writable_bytes(scratch));
  if (rows.size() >= parallel_sort_rows) {
    touch_in_parallel(std::as_writable_bytes(scratch));
  }
  sort_by_digits<Width>(rows, scratch, false, 0);
}

template void radix_sort<2>(std::span<IdRow<2>>);
template void radix_sort<3>(std::span<IdRow<3>>);
template void radix_sort<4>(std::span<IdRow<4>>);

void prefer_huge_pages([[maybe_unused]] std::span<std::byte> block) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* start = block.data();
  std::size_t size = block.size();
  if (size >= 4 * huge_page && std::align(huge_page, huge_page, start, size) != nullptr) {
    ::madvise(start, size - size % huge_page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace quadrille::storage
