#include "exec/execution.hpp"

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

Worker::Worker(Execution& execution, bool is_parallel)
    : execution_(execution),
      is_parallel_(is_parallel),
      terms_(execution.environment().readable.state, execution.environment().local_terms),
      functions_(execution.now(), [&execution] { execution.poll(); }) {}

rdf::Value Worker::value_of(Id id) {
  if (dictionary::kind_of(id) == dictionary::IdKind::integer) {
    return rdf::Value::integer(dictionary::integer_of(id));
  }
  return rdf::Value::of(terms_.view(id));
}

Id Worker::id_of(const rdf::Value& value) {
  if (const std::optional<bool> truth = value.as_boolean()) {
    return dictionary::boolean_id(*truth);
  }
  if (const auto integer = value.as_int64(); integer && dictionary::fits_inline(*integer)) {
    return dictionary::integer_id(*integer);
  }
  return id_of(value.view(spelling_));
}

Id Worker::id_of(const rdf::TermView& term) {
  return charged(terms_.intern(term));
}

Id Worker::id_of(Term&& term, dictionary::Lifetime lifetime) {
  return charged(terms_.intern(std::move(term), lifetime));
}

Id Worker::charged(Id id) {
  if (const std::size_t bytes = terms_.take_new_bytes(); bytes > 0) {
    memory().take(bytes);
  }
  return id;
}

}  // namespace quadrille::exec
