#pragma once

#include <exception>
#include <memory>
#include <optional>

#include "engine/state/view.hpp"
#include "exec/federation/federation.hpp"
#include "exec/pipelines/parallel_input.hpp"
#include "parser/algebra/query.hpp"
#include "parser/algebra/update.hpp"
#include "planner/planner.hpp"

namespace quadrille::engine {

/// A pattern planned for one view, and its solutions as they are computed. For one thread at a
/// time.
class QueryRun {
 public:
  /// The view is read as it is. See view_for().
  QueryRun(std::shared_ptr<const View> view, planner::PlanRequest request, QueryOptions options,
           exec::StopSignal stop, bool is_profiled = false);
  QueryRun(std::shared_ptr<const View> view, const algebra::Query& query,
           const QueryOptions& options, const exec::StopSignal& stop, bool is_profiled = false);

  /// The next solutions, or null at the end. They hold until the next call. Once it has thrown
  /// it always does, so that a part of an answer never passes for the whole.
  const exec::Batch* next();

  /// For reading the solutions' terms. Computing more solutions releases its views.
  exec::Worker& worker() { return worker_; }
  [[nodiscard]] PlanNode explain(const Prefixes& prefixes);

 private:
  struct Prepared;

  QueryRun(Prepared prepared, const QueryOptions& options, const exec::StopSignal& stop,
           bool is_profiled);
  planner::Plan make_plan(planner::PlanRequest request);

  std::shared_ptr<const View> view_;
  QueryOptions options_;
  exec::StopSignal stop_;
  exec::MemoryBudget memory_;
  dictionary::LocalTerms local_terms_;
  planner::Plan plan_;
  std::unique_ptr<exec::Federation> federation_;
  exec::Execution execution_;
  exec::Worker worker_;
  exec::ParallelInput input_;
  exec::Batch seed_{1};
  std::optional<exec::Batches> batches_;
  std::exception_ptr failure_;
};

/// Starts the clock of a request. All that is run for it must share the one signal.
inline exec::StopSignal start_request(const QueryOptions& options) {
  return {options.stop, options.timeout};
}

}  // namespace quadrille::engine
