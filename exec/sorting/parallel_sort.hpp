#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "exec/context/worker.hpp"

namespace quadrille::exec {

/// Sorts on all of a query's threads where there are many items, polling as it goes.
template <typename Item, typename Less>
void parallel_sort(std::span<Item> items, const Less& less, Worker& worker) {
  constexpr std::size_t least_items_per_thread = 1 << 13;
  constexpr std::uint32_t comparisons_between_polls = 1 << 12;
  Execution& execution = worker.execution();
  const auto polling = [&](std::uint32_t& comparisons) {
    return [&](const Item& left, const Item& right) {
      if (++comparisons % comparisons_between_polls == 0) {
        execution.poll();
      }
      return less(left, right);
    };
  };
  std::uint32_t comparisons = 0;
  const std::size_t threads = worker.is_parallel() ? 1 : execution.environment().threads.size();
  std::vector<std::span<Item>> pieces{items};
  while (pieces.size() < threads && pieces.back().size() >= 2 * least_items_per_thread) {
    for (const std::span<Item> piece : std::exchange(pieces, {})) {
      const std::size_t half = piece.size() / 2;
      std::nth_element(piece.begin(), piece.subspan(half).begin(), piece.end(),
                       polling(comparisons));
      pieces.insert(pieces.end(), {piece.first(half), piece.subspan(half)});
    }
  }
  const auto sort_piece = [&](std::size_t piece) {
    std::uint32_t own_comparisons = 0;
    std::sort(pieces[piece].begin(), pieces[piece].end(), polling(own_comparisons));
  };
  if (pieces.size() == 1) {
    sort_piece(0);
  } else {
    execution.run_each(pieces.size(), sort_piece);
  }
}

}  // namespace quadrille::exec
