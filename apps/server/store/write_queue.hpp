#pragma once

#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>
#include <stop_token>

namespace quadrille::server {

/// Gives writers their turns in the order in which they came, so that none starves.
class WriteQueue {
 public:
  class Turn {
   public:
    /// Waits. Throws a Refusal after `patience`, and CancelledError.
    Turn(WriteQueue& queue, std::chrono::milliseconds patience, const std::stop_token& stop);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

   private:
    WriteQueue& queue_;
    std::condition_variable_any has_come_;
  };

  /// The writers that wait, and the one whose turn it is.
  [[nodiscard]] std::size_t size() const;

 private:
  mutable std::mutex mutex_;
  std::list<Turn*> turns_;
};

}  // namespace quadrille::server
