#include "dictionary/fingerprint_table.hpp"

#include "storage/sorting/radix_sort.hpp"

namespace quadrille::dictionary {

void FingerprintTable::grow() {
  std::vector<Slot> larger;
  larger.reserve(slots_.size() * 2);
  storage::prefer_huge_pages(std::as_writable_bytes(std::span(larger.data(), larger.capacity())));
  larger.resize(slots_.size() * 2);
  for (const Slot& slot : std::exchange(slots_, std::move(larger))) {
    if (slot.id != no_id) {
      slots_[place_of(slot.fingerprint)] = slot;
    }
  }
}

std::vector<FingerprintTable::Slot> FingerprintTable::take_sorted() {
  std::vector<Slot> held = std::exchange(*this, FingerprintTable()).slots_;
  std::erase_if(held, [](const Slot& slot) { return slot.id == no_id; });
  std::sort(held.begin(), held.end(), [](const Slot& left, const Slot& right) {
    return left.fingerprint < right.fingerprint;
  });
  return held;
}

}  // namespace quadrille::dictionary
