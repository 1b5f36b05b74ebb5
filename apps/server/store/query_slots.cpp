#include "apps/server/store/query_slots.hpp"

#include <algorithm>
#include <utility>

#include "apps/server/http/status.hpp"

namespace quadrille::server {

QuerySlots::Slot::Slot(QuerySlots& slots, http::Socket& client) : slots_(slots), client_(client) {
  const std::lock_guard lock(slots_.mutex_);
  if (slots_.clients_.size() < slots_.limit_) {
    slots_.clients_.push_back(&client_);
    return;
  }
  const auto stalled = std::ranges::find_if(slots_.clients_, [](const http::Socket* other) {
    return other->stalled_since().has_value();
  });
  if (stalled == slots_.clients_.end()) {
    throw http::Refusal(http::Status::service_unavailable,
                        "the server is running as many queries as it may");
  }
  std::exchange(*stalled, &client_)->drop();
}

QuerySlots::Slot::~Slot() {
  const std::lock_guard lock(slots_.mutex_);
  std::erase(slots_.clients_, &client_);
}

std::size_t QuerySlots::taken() const {
  const std::lock_guard lock(mutex_);
  return clients_.size();
}

}  // namespace quadrille::server
