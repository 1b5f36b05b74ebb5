#include "engine/subgraph/answer.hpp"

#include <algorithm>

namespace quadrille::engine::subgraph {

Answers::Answers(const Goal& goal, const Evaluation& evaluation, std::shared_ptr<const View> view) {
  constexpr std::size_t bookkeeping_bytes = 128;
  exec::MemoryBudget memory(evaluation.options.memory.value());
  std::uint64_t count = 0;
  bool has_run_ended = true;
  read_goal(goal, evaluation, std::move(view), {}, Ties::included, [&](const GoalRow& row) {
    has_run_ended = has_run_ended || row.starts_run;
    if (!row.position) {
      return;
    }
    if (std::exchange(has_run_ended, false)) {
      if (count <= goal.offset) {
        runs_.clear();
      }
      runs_.push_back({.positions = {count, count}});
    }
    runs_.back().positions.end = ++count;
    const auto [entry, is_new] = runs_.back().rows.try_emplace(row.key(goal.columns));
    ++entry->second;
    memory.take(is_new ? entry->first.size() + bookkeeping_bytes : 0);
  });
  if (count > goal.offset) {
    window_ = {goal.offset, std::min(count, goal.end())};
  } else {
    runs_.clear();
  }
}

std::uint64_t Answers::overlap(RowRange left, RowRange right) const {
  const std::uint64_t begin = std::max({left.begin, right.begin, window_.begin});
  return std::max(std::min({left.end, right.end, window_.end}), begin) - begin;
}

bool Answers::are_determinate() const {
  return std::all_of(runs_.begin(), runs_.end(), [&](const Run& run) {
    return run.rows.size() == 1 || overlap(run.positions, window_) == run.positions.size();
  });
}

bool Answers::are_among(const Answers& others) const {
  if (window_.size() != others.window_.size()) {
    return false;
  }
  auto first = runs_.begin();
  for (const Run& allowed : others.runs_) {
    while (overlap(first->positions, allowed.positions) == 0) {
      ++first;
    }
    // The most often that each row could stand in the positions of the allowed run.
    Bag offered;
    for (auto run = first; run != runs_.end() && run->positions.begin < allowed.positions.end;
         ++run) {
      for (const auto& [row, copies] : run->rows) {
        offered[row] += std::min(copies, overlap(run->positions, allowed.positions));
        if (const auto limit = allowed.rows.find(row);
            limit == allowed.rows.end() || offered[row] > limit->second) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace quadrille::engine::subgraph
