#include "apps/server/store/text_memory.hpp"

#include "apps/server/http/status.hpp"
#include "quadrille/error.hpp"

namespace quadrille::server {
namespace {

constexpr std::uint64_t most_bytes_per_text_byte = 500;
/// A request that may take no more than this neither waits nor counts.
constexpr std::uint64_t small_share = 2 << 20;

}  // namespace

TextMemory::Share::Share(TextMemory& memory, std::size_t text_bytes,
                         std::chrono::milliseconds patience, const std::stop_token& stop)
    : memory_(memory),
      bytes_(std::max(small_share, std::min(memory.each_, most_bytes_per_text_byte * text_bytes))) {
  if (bytes_ == small_share) {
    return;
  }
  std::unique_lock lock(memory.mutex_);
  if (!memory.returned_.wait_for(lock, stop, patience, [&] { return memory.left_ >= bytes_; })) {
    if (stop.stop_requested()) {
      throw CancelledError("the request was cancelled");
    }
    throw http::Refusal(http::Status::service_unavailable,
                        "other long requests have the memory that this one needs");
  }
  memory.left_ -= taken_ = bytes_;
}

TextMemory::Share::~Share() {
  if (taken_ > 0) {
    const std::lock_guard lock(memory_.mutex_);
    memory_.left_ += taken_;
    memory_.returned_.notify_all();
  }
}

}  // namespace quadrille::server
