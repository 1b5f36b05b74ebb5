#pragma once

#include <optional>
#include <vector>

#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {

using Stages = std::span<const planner::Stage>;

/// Runs a pipeline, or a stretch of one, on one thread.
class PipelineRunner {
 public:
  PipelineRunner(Stages stages, Worker& worker);
  PipelineRunner(const planner::Pipeline& pipeline, Worker& worker)
      : PipelineRunner(pipeline.stages, worker) {}

  /// As Operator::run. A morsel is allowed if the pipeline has a splitting_stage().
  Batches run(Batch& seed, Morsel morsel = {});

 private:
  Batch* advance(Batches& stream, std::size_t stage);

  Stages stages_;
  Worker* worker_;
  std::optional<std::size_t> splitting_stage_;
  std::vector<OperatorPointer> operators_;
};

/// The stage that can divide a pipeline's work into morsels. Those before it are trivial, and are
/// repeated for each morsel.
std::optional<std::size_t> splitting_stage(Stages stages);

}  // namespace quadrille::exec
