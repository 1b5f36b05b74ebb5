#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <stop_token>

namespace quadrille::server {

/// The memory for long queries and updates, which take hundreds of times their text once they are
/// parsed and planned.
class TextMemory {
 public:
  /// What one request may take, for as long as it lives.
  class Share {
   public:
    /// Waits for a long text's share. Throws a Refusal if that takes too long, and CancelledError.
    Share(TextMemory& memory, std::size_t text_bytes, std::chrono::milliseconds patience,
          const std::stop_token& stop);
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share();

    [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

   private:
    TextMemory& memory_;
    std::uint64_t bytes_;
    std::uint64_t taken_ = 0;
  };

  /// Before any request: the most for each, and for all together.
  void set_limits(std::uint64_t each, std::uint64_t all) {
    each_ = each;
    left_ = std::max(each, all);
  }

 private:
  std::uint64_t each_ = 0;
  std::mutex mutex_;
  std::condition_variable_any returned_;
  std::uint64_t left_ = 0;
};

}  // namespace quadrille::server
