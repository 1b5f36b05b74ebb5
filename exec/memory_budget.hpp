#pragma once

#include <atomic>
#include <cstdint>

namespace quadrille::exec {

/// The memory that one query may hold, over all its threads.
class MemoryBudget {
 public:
  explicit MemoryBudget(std::uint64_t limit) : limit_(limit) {}

  [[nodiscard]] std::uint64_t limit() const { return limit_; }

  /// Throws LimitError if that is more than is left.
  void take(std::uint64_t bytes);
  void give_back(std::uint64_t bytes) { used_ -= bytes; }

  [[nodiscard]] std::uint64_t limit() const { return limit_; }
  [[nodiscard]] std::uint64_t used() const { return used_; }

 private:
  std::uint64_t limit_;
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

  /// Whether a structure that can go on on disk should. Memory is left for it to double once more
  /// and to be merged with another thread's, and a small one is not to blame for a shortage.
  [[nodiscard]] bool should_spill() const {
    return budget_->used() > budget_->limit() / 4 && bytes_ > budget_->limit() / 64;
  }

 private:
  MemoryBudget* budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace quadrille::exec
