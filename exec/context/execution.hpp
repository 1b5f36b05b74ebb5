#pragma once

#include <atomic>
#include <exception>
#include <map>
#include <memory>
#include <mutex>

#include "dictionary/query_terms.hpp"
#include "exec/context/memory_budget.hpp"
#include "exec/context/stop_signal.hpp"
#include "exec/context/threads.hpp"
#include "exec/functions/function_context.hpp"
#include "planner/plan/explain.hpp"
#include "planner/plan/plan.hpp"
#include "planner/plan/stage_parts.hpp"
#include "planner/statistics/readable.hpp"
#include "quadrille/options.hpp"

namespace quadrille::exec {

class Federation;
class JoinTable;

/// What a plan is run on and within. All of it must outlive the execution.
struct Environment {
  planner::Readable readable;
  dictionary::LocalTerms& local_terms;
  const std::map<std::string, CustomFunction, std::less<>>& functions;
  const StopSignal& stop;
  MemoryBudget& memory;
  Threads threads;
  /// Whether to count each stage's rows and time.
  bool is_profiled = false;
  /// Null unless the plan has a ServiceJoin.
  Federation* federation = nullptr;
  /// As QueryOptions::disk.
  std::optional<std::uint64_t> disk;
};

/// One run of a plan: what its threads share.
class Execution {
 public:
  Execution(const planner::Plan& plan, const Environment& environment);

  [[nodiscard]] const planner::Plan& plan() const { return plan_; }
  [[nodiscard]] const Environment& environment() const { return environment_; }
  [[nodiscard]] const rdf::Value& now() const { return now_; }

  /// Throws if the request is to stop, or if another of its threads has failed.
  void poll() const {
    environment_.stop.poll();
    if (has_failed_.load(std::memory_order_acquire)) {
      std::rethrow_exception(failure_);
    }
  }

  /// Runs `job(0)` to `job(count - 1)` in parallel. If one throws, the others soon stop.
  void run_each(std::size_t count, const std::function<void(std::size_t)>& job);

  /// The hash table of a stage, which `build` makes the first time.
  const JoinTable& join_table(std::size_t stage,
                              const std::function<std::shared_ptr<const JoinTable>()>& build);

  /// The stage that may forget the terms of each batch once it is asked for the next, or null.
  [[nodiscard]] const planner::Stage* forgetting_stage() const { return forgetting_stage_; }
  /// Promises that the reader keeps no id of one batch when it asks for the next.
  void read_in_passing() { forgetting_stage_ = planner::streaming_source_of(plan_.root); }

  /// The bytes in its temporary files.
  std::atomic<std::uint64_t>& disk_used() { return disk_used_; }

  void record(std::size_t stage, std::uint64_t rows, std::chrono::nanoseconds time);
  [[nodiscard]] std::vector<planner::StageProfile> profiles() const;

 private:
  struct StageState {
    std::mutex mutex;
    std::shared_ptr<const JoinTable> table;
    std::atomic<std::uint64_t> rows = 0;
    std::atomic<std::int64_t> nanoseconds = 0;
  };

  const planner::Plan& plan_;
  Environment environment_;
  rdf::Value now_ = current_date_time();
  std::vector<StageState> stages_;
  const planner::Stage* forgetting_stage_ = nullptr;
  std::atomic<std::uint64_t> disk_used_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::atomic<bool> has_failed_ = false;
};

}  // namespace quadrille::exec
