#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "quadrille/options.hpp"

namespace quadrille::cli {

/// Shows a load's progress on one line of standard error, if that is a terminal, and erases the
/// line at its end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// For LoadOptions::on_progress. It must not outlive this object.
  std::function<void(const LoadProgress&)> listener();

 private:
  using Clock = std::chrono::steady_clock;

  void update(const LoadProgress& progress);
  void draw(const std::string& text);

  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_at_;
  std::optional<LoadProgress::Phase> drawn_phase_;
  std::size_t drawn_width_ = 0;
};

}  // namespace quadrille::cli
