#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace quadrille::remote {

/// Keeps connections open from one request to the next. Threads may share it.
class Connections {
 public:
  /// One of libcurl's multi handles, which owns the connections that it has made.
  using Handle = std::shared_ptr<void>;

  /// A handle that nobody else is using.
  Handle take();
  void give_back(Handle handle) noexcept;

 private:
  std::mutex mutex_;
  std::vector<Handle> idle_;
};

}  // namespace quadrille::remote
