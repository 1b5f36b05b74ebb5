#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {
namespace {

using planner::is_one_of;

bool can_split(const planner::Stage& stage) {
  if (const auto* branches = std::get_if<planner::Union>(&stage.operation)) {
    return std::all_of(
        branches->branches.begin(), branches->branches.end(),
        [](const auto& branch) { return splitting_stage(branch.stages).has_value(); });
  }
  return is_one_of<planner::IndexScan, planner::TableScan, planner::Values>(stage);
}

}  // namespace

std::optional<std::size_t> splitting_stage(Stages stages) {
  for (std::size_t index = 0; index < stages.size(); ++index) {
    if (!is_one_of<planner::Unify, planner::GraphNames>(stages[index])) {
      return can_split(stages[index]) ? std::optional(index) : std::nullopt;
    }
  }
  return std::nullopt;
}

PipelineRunner::PipelineRunner(Stages stages, Worker& worker)
    : stages_(stages), worker_(&worker), splitting_stage_(splitting_stage(stages)) {
  for (const planner::Stage& stage : stages) {
    operators_.push_back(std::visit(
        [&](const auto& node) {
          return make_operator(node, {stage, worker});
        },
        stage.operation));
  }
}

Batches PipelineRunner::run(Batch& seed, Morsel morsel) {
  // streams[n] is what stage n makes of the batch that stage n - 1 gave last.
  std::vector<Batches> streams;
  Batch* batch = &seed;
  while (true) {
    if (batch == nullptr) {
      streams.pop_back();
    } else if (const std::size_t stage = streams.size(); stage < operators_.size()) {
      streams.push_back(
          operators_[stage]->run(*batch, stage == splitting_stage_ ? morsel : Morsel()));
    } else {
      co_yield *batch;
    }
    if (streams.empty()) {
      co_return;
    }
    batch = advance(streams.back(), streams.size() - 1);
  }
}

Batch* PipelineRunner::advance(Batches& stream, std::size_t stage) {
  worker_->poll();
  if (!worker_->execution().environment().is_profiled) {
    return stream.next();
  }
  const auto start = std::chrono::steady_clock::now();
  Batch* batch = stream.next();
  worker_->execution().record(stages_[stage].number, batch != nullptr ? batch->size() : 0,
                              std::chrono::steady_clock::now() - start);
  return batch;
}

}  // namespace quadrille::exec
