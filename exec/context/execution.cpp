#include "exec/context/execution.hpp"

namespace quadrille::exec {

Execution::Execution(const planner::Plan& plan, const Environment& environment)
    : plan_(plan), environment_(environment), stages_(plan.stage_count) {}

void Execution::run_each(std::size_t count, const std::function<void(std::size_t)>& job) {
  environment_.threads.run_each(count, [&](std::size_t index) {
    try {
      job(index);
    } catch (...) {
      const std::lock_guard lock(failure_mutex_);
      if (!has_failed_) {
        failure_ = std::current_exception();
        has_failed_ = true;
      }
    }
  });
  poll();
}

const JoinTable& Execution::join_table(
    std::size_t stage, const std::function<std::shared_ptr<const JoinTable>()>& build) {
  StageState& state = stages_[stage];
  const std::lock_guard lock(state.mutex);
  if (state.table == nullptr) {
    state.table = build();
  }
  return *state.table;
}

void Execution::record(std::size_t stage, std::uint64_t rows, std::chrono::nanoseconds time) {
  stages_[stage].rows += rows;
  stages_[stage].nanoseconds += time.count();
}

std::vector<planner::StageProfile> Execution::profiles() const {
  std::vector<planner::StageProfile> profiles;
  profiles.reserve(stages_.size());
  for (const StageState& stage : stages_) {
    profiles.push_back({stage.rows, static_cast<double>(stage.nanoseconds) / 1e9});
  }
  return profiles;
}

}  // namespace quadrille::exec
