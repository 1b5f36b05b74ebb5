#pragma once

#include <vector>

#include "dictionary/entry.hpp"

namespace quadrille::dictionary {

/// A hash table from fingerprints to ids, in memory.
class FingerprintTable {
 public:
  struct Slot {
    Fingerprint fingerprint;
    Id id = no_id;
  };

  /// no_id if it is absent.
  [[nodiscard]] Id find(const Fingerprint& fingerprint) const {
    return slots_[place_of(fingerprint)].id;
  }

  /// The fingerprint must be absent.
  void add(const Fingerprint& fingerprint, Id id) {
    if (is_full()) {
      grow();
    }
    slots_[place_of(fingerprint)] = {fingerprint, id};
    ++size_;
  }

  void prefetch(const Fingerprint& fingerprint) const {
    __builtin_prefetch(&slots_[fingerprint.low & (slots_.size() - 1)]);
  }

  /// Whether the next add() doubles the memory.
  [[nodiscard]] bool is_full() const { return size_ * 4 >= slots_.size() * 3; }
  [[nodiscard]] std::size_t memory() const { return slots_.size() * sizeof(Slot); }

  void clear() {
    std::fill(slots_.begin(), slots_.end(), Slot());
    size_ = 0;
  }

  /// Empties the table, and returns what it held in the order of the fingerprints.
  std::vector<Slot> take_sorted();

 private:
  [[nodiscard]] std::size_t place_of(const Fingerprint& fingerprint) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = fingerprint.low & mask;
    while (slots_[place].id != no_id && slots_[place].fingerprint != fingerprint) {
      place = (place + 1) & mask;
    }
    return place;
  }

  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(64);  // A power of two.
  std::size_t size_ = 0;
};

}  // namespace quadrille::dictionary
