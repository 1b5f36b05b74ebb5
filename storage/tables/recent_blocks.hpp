#pragma once

#include <bit>
#include <memory>
#include <vector>

#include "storage/commits/state.hpp"
#include "storage/id.hpp"

namespace quadrille::storage {

/// The pages that one thread read last. A visit to the shared cache takes a lock and moves a count
/// that other cores have too, which costs more than searching the page.
///
/// It starts with room for one, grows only if it is often missed, and stays far smaller than the
/// shared cache.
template <typename Kind>
class RecentBlocks {
 public:
  /// The page holds until the next call.
  const Kind& read(const State& state, PageNumber number) {
    Slot* slot = &slot_of(number);
    if (slot->number != number || slot->block == nullptr) {
      if (++misses_ > 8 + slots_.size()) {
        grow(state.database()->options().cache_bytes);
        slot = &slot_of(number);
      }
      *slot = {number, state.read<Kind>(number)};
    }
    return *slot->block;
  }

 private:
  struct Slot {
    PageNumber number{};
    std::shared_ptr<const Kind> block;
  };

  Slot& slot_of(PageNumber number) {
    const std::uint64_t hash = hash_of(Id{static_cast<std::uint64_t>(number)});
    return slots_.empty() ? only_ : slots_[hash & (slots_.size() - 1)];
  }

  void grow(std::size_t cache_bytes) {
    constexpr std::size_t cache_bytes_per_slot = std::size_t{1} << 20U;
    constexpr std::size_t max_slots = 4096;
    const std::size_t most =
        std::min(std::bit_floor(cache_bytes / cache_bytes_per_slot), max_slots);
    if (slots_.size() < most) {
      slots_.assign(std::min(std::max<std::size_t>(16 * slots_.size(), 128), most), {});
    }
    misses_ = 0;
  }

  Slot only_;
  std::vector<Slot> slots_;  // None, or a power of two.
  std::size_t misses_ = 0;
};

}  // namespace quadrille::storage
