#pragma once

#include <cstddef>
#include <mutex>
#include <vector>

#include "apps/server/http/socket.hpp"

namespace quadrille::server {

/// Limits how many reads run at once.
class QuerySlots {
 public:
  class Slot {
   public:
    /// Takes a free slot, or else that of a client that has stopped reading its results, whose
    /// connection it drops. Otherwise it throws a Refusal, and never waits.
    Slot(QuerySlots& slots, http::Socket& client);
    Slot(const Slot&) = delete;
    Slot& operator=(const Slot&) = delete;
    ~Slot();

   private:
    QuerySlots& slots_;
    http::Socket& client_;
  };

  explicit QuerySlots(std::size_t limit) : limit_(limit) {}

  [[nodiscard]] std::size_t taken() const;

 private:
  std::size_t limit_;
  mutable std::mutex mutex_;
  std::vector<http::Socket*> clients_;
};

}  // namespace quadrille::server
