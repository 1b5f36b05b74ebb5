#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace quadrille::exec {

/// The memory that one query may hold over all its threads, or that all of a store's may.
class MemoryBudget {
 public:
  /// What it takes it also takes from `shared`, if there is one, which must outlive it.
  explicit MemoryBudget(std::uint64_t limit, MemoryBudget* shared = nullptr)
      : limit_(limit), shared_(shared) {}
  MemoryBudget(const MemoryBudget&) = delete;
  MemoryBudget& operator=(const MemoryBudget&) = delete;
  ~MemoryBudget() { give_back(used_); }

  /// Throws LimitError if that is more than is left.
  void take(std::uint64_t bytes);
  void give_back(std::uint64_t bytes) {
    used_ -= bytes;
    if (shared_ != nullptr) {
      shared_->give_back(bytes);
    }
  }

  [[nodiscard]] std::uint64_t limit() const { return limit_; }
  [[nodiscard]] std::uint64_t left() const {
    return limit_ - std::min<std::uint64_t>(used_, limit_);
  }
  /// Whether no more is left than hash tables need to double once more and to be merged.
  [[nodiscard]] bool is_short() const {
    return used_ > limit_ / 4 || (shared_ != nullptr && shared_->is_short());
  }

 private:
  [[nodiscard]] bool try_take(std::uint64_t bytes);

  std::uint64_t limit_;
  MemoryBudget* shared_;
  std::atomic<std::uint64_t> used_ = 0;
};

/// What one structure holds of a budget, until it is destroyed.
class MemoryCharge {
 public:
  explicit MemoryCharge(MemoryBudget& budget) : budget_(&budget) {}
  MemoryCharge(const MemoryCharge&) = delete;
  MemoryCharge& operator=(const MemoryCharge&) = delete;
  ~MemoryCharge() { budget_->give_back(bytes_); }

  /// Throws LimitError if the budget does not have it.
  void set(std::uint64_t bytes) {
    if (bytes > bytes_) {
      budget_->take(bytes - bytes_);
    } else if (bytes < bytes_) {
      budget_->give_back(bytes_ - bytes);
    }
    bytes_ = bytes;
  }

  /// Whether that much leaves half of what the budget has left, for other threads.
  [[nodiscard]] bool can_be(std::uint64_t bytes) const {
    return bytes <= bytes_ + budget_->left() / 2;
  }

  /// Whether a structure that can go on on disk should. A small one is not to blame for a shortage.
  [[nodiscard]] bool should_spill() const {
    constexpr std::uint64_t never_small = 8 << 20;
    return budget_->is_short() && bytes_ > std::min(budget_->limit() / 64, never_small);
  }

 private:
  MemoryBudget* budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace quadrille::exec
