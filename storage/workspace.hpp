#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

namespace quadrille::storage {

/// What one part of a large job may use.
struct Workspace {
  std::size_t memory = 0;
  std::filesystem::path scratch_directory;
  /// Called now and then, from any thread. It throws to abandon the job.
  std::function<void()> poll = [] {};

  /// The same, with `1 / parts` of the memory.
  [[nodiscard]] Workspace share(std::size_t parts) const {
    return {memory / parts, scratch_directory, poll};
  }
};

/// Each changed row can mean a page to rewrite, so these are already worth a second thread.
inline constexpr std::uint64_t least_parallel_rows = 8;

/// Runs two jobs, at once if they concern enough `rows` to repay waking a thread.
void run_both(std::uint64_t rows, const std::function<void()>& first,
              const std::function<void()>& second);

}  // namespace quadrille::storage
