#include "apps/server/store/write_queue.hpp"

#include "apps/notation/quantities.hpp"
#include "apps/server/http/status.hpp"
#include "quadrille/error.hpp"

namespace quadrille::server {

WriteQueue::Turn::Turn(WriteQueue& queue, std::chrono::milliseconds patience,
                       const std::stop_token& stop)
    : queue_(queue) {
  std::unique_lock lock(queue_.mutex_);
  const auto place = queue_.turns_.insert(queue_.turns_.end(), this);
  if (has_come_.wait_for(lock, stop, patience, [&] { return queue_.turns_.front() == this; })) {
    return;
  }
  queue_.turns_.erase(place);
  if (stop.stop_requested()) {
    throw CancelledError("the request was cancelled");
  }
  throw http::Refusal(http::Status::service_unavailable, "other writes kept the store busy for " +
                                                             notation::duration_text(patience) +
                                                             "; nothing was written");
}

WriteQueue::Turn::~Turn() {
  const std::lock_guard lock(queue_.mutex_);
  queue_.turns_.pop_front();
  if (!queue_.turns_.empty()) {
    queue_.turns_.front()->has_come_.notify_one();
  }
}

std::size_t WriteQueue::size() const {
  const std::lock_guard lock(mutex_);
  return turns_.size();
}

}  // namespace quadrille::server
