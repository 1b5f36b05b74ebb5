#pragma once

#include <functional>
#include <optional>

namespace quadrille::exec {

/// How many of TBB's threads a request may use. They start only when they are first needed.
///
/// Each job has an arena of its own. It therefore starts at once on the calling thread, however
/// busy other requests keep the rest, and never waits on their tasks.
class Threads {
 public:
  /// Without a limit, every core.
  explicit Threads(std::optional<unsigned> limit);

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Runs a job, with the parallel algorithms in it confined to these threads.
  void run(const std::function<void()>& job) const;
  /// Runs `job(0)` to `job(count - 1)` at once, as far as threads are free.
  void run_each(std::size_t count, const std::function<void(std::size_t)>& job) const;
  /// Runs `own` on this thread and then `job(0)`, while free threads run the others below `count`.
  void run_each_after(const std::function<void()>& own, std::size_t count,
                      const std::function<void(std::size_t)>& job) const;

 private:
  std::size_t size_;
};

}  // namespace quadrille::exec
