#include "parser/remote/connections.hpp"

#include <new>

#include "parser/remote/libcurl.hpp"

namespace quadrille::remote {
namespace {

constexpr std::size_t max_idle_handles = 16;

}  // namespace

Connections::Handle Connections::take() {
  const std::lock_guard lock(mutex_);
  if (!idle_.empty()) {
    Handle handle = std::move(idle_.back());
    idle_.pop_back();
    return handle;
  }
  idle_.reserve(max_idle_handles);
  CURLM* handle = libcurl().multi_init();
  if (handle == nullptr) {
    throw std::bad_alloc();
  }
  return {handle, libcurl().multi_cleanup};
}

void Connections::give_back(Handle handle) noexcept {
  const std::lock_guard lock(mutex_);
  if (idle_.size() < max_idle_handles) {
    idle_.push_back(std::move(handle));
  }
}

}  // namespace quadrille::remote
