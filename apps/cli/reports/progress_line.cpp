#include "apps/cli/reports/progress_line.hpp"

#include <algorithm>
#include <iostream>

#include <fmt/core.h>
#include <unistd.h>

#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

std::string_view phase_name(LoadProgress::Phase phase) {
  switch (phase) {
    case LoadProgress::Phase::reading:
      return "Reading";
    case LoadProgress::Phase::indexing:
      return "Indexing";
    case LoadProgress::Phase::committing:
      break;
  }
  return "Committing";
}

std::string progress_text(const LoadProgress& progress, std::chrono::duration<double> elapsed) {
  std::string text(phase_name(progress.phase));
  if (progress.fraction) {
    text += fmt::format(" {:3.0f}%", std::clamp(*progress.fraction, 0.0, 1.0) * 100);
  }
  const double rate = static_cast<double>(progress.statements) / std::max(elapsed.count(), 1e-3);
  return text +
         fmt::format("  {}  {}/s  {:.0f} s", notation::count_text(progress.statements, "statement"),
                     notation::count_text(static_cast<std::uint64_t>(rate)), elapsed.count());
}

}  // namespace

ProgressLine::~ProgressLine() {
  if (drawn_width_ > 0) {
    draw("");
    std::cerr << '\r';
  }
}

std::function<void(const LoadProgress&)> ProgressLine::listener() {
  if (::isatty(STDERR_FILENO) == 0) {
    return {};
  }
  return [this](const LoadProgress& progress) { update(progress); };
}

void ProgressLine::update(const LoadProgress& progress) {
  constexpr std::chrono::milliseconds redraw_interval(100);
  const Clock::time_point now = Clock::now();
  if (progress.phase != drawn_phase_ || now - drawn_at_ >= redraw_interval) {
    drawn_at_ = now;
    drawn_phase_ = progress.phase;
    draw(progress_text(progress, now - start_));
  }
}

void ProgressLine::draw(const std::string& text) {
  // Spaces cover the old line on any terminal, which an escape sequence would not.
  std::cerr << fmt::format("\r{:{}}", text, drawn_width_);
  drawn_width_ = text.size();
}

}  // namespace quadrille::cli
