#pragma once

#include <optional>
#include <vector>

#include "exec/operator.hpp"

namespace quadrille::exec {

/// Runs a pipeline on one thread.
class PipelineRunner {
 public:
  PipelineRunner(const planner::Pipeline& pipeline, Worker& worker);

  /// As Operator::run. A morsel is allowed if the pipeline has a splitting_stage().
  Batches run(Batch& seed, Morsel morsel = {});

 private:
  Batch* advance(Batches& stream, std::size_t stage);

  const planner::Pipeline* pipeline_;
  Worker* worker_;
  std::optional<std::size_t> splitting_stage_;
  std::vector<OperatorPointer> operators_;
};

/// The stage that can divide a pipeline's work into morsels. Those before it are trivial, and are
/// repeated for each morsel.
std::optional<std::size_t> splitting_stage(const planner::Pipeline& pipeline);

}  // namespace quadrille::exec
