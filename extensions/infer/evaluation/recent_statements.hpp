#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "storage/quads/quad_order.hpp"

namespace quadrille::infer {

/// Remembers many of the statements that it has been shown. Rules conclude the same few things
/// about each subject again and again, and those repeats would be most of what there is to sort.
/// Subjects with neighbouring ids share a slot.
class RecentStatements {
 public:
  bool is_repeat(IdQuad quad) {
    if (++calls_ > 4 * slots_.size() && slots_.size() < most_slots) {
      slots_.assign(4 * slots_.size(), {});
    }
    const std::uint64_t subject = bits_of(quad[subject_position]);
    const std::uint64_t bit = std::uint64_t{1} << (subject % subjects_per_slot);
    quad[subject_position] = Id{subject / subjects_per_slot};
    const std::uint64_t hash = hash_of(quad[object_position], hash_of(quad[predicate_position]));
    Slot& slot = slots_[(hash + subject / subjects_per_slot) & (slots_.size() - 1)];
    if (compare_to_key(slot.key.data(), quad) != 0) {
      slot = {quad};
    }
    return (std::exchange(slot.subjects, slot.subjects | bit) & bit) != 0;
  }

 private:
  static constexpr std::uint64_t subjects_per_slot = 64;
  static constexpr std::size_t most_slots = std::size_t{1} << 16U;

  struct Slot {
    IdQuad key{};
    std::uint64_t subjects = 0;
  };

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::uint64_t calls_ = 0;
};

/// Lends one to each thread, so that they last from rule to rule and from round to round.
class RepeatFilters {
 public:
  std::unique_ptr<RecentStatements> take() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      return std::make_unique<RecentStatements>();
    }
    std::unique_ptr<RecentStatements> filter = std::move(idle_.back());
    idle_.pop_back();
    return filter;
  }

  void give_back(std::unique_ptr<RecentStatements> filter) {
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(filter));
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<RecentStatements>> idle_;
};

}  // namespace quadrille::infer
