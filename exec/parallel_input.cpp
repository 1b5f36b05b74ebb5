#include "exec/parallel_input.hpp"

#include "exec/join_table.hpp"
#include "planner/stage_parts.hpp"

namespace quadrille::exec {
namespace {

/// In the planner's nanoseconds: enough to repay waking a thread.
constexpr double morsel_cost = 150'000;
constexpr double max_morsels_per_thread = 16;
constexpr std::size_t max_batches_per_round = 32;

/// Builds the hash tables that a pipeline's threads will share, each with all threads' help.
void build_join_tables(const planner::Pipeline& pipeline, Worker& worker) {
  for (const planner::Stage& stage : pipeline.stages) {
    if (std::holds_alternative<planner::HashJoin>(stage.operation)) {
      JoinTable::of(stage, worker);
    } else {
      for_each_pipeline(stage, [&](const auto& inner) { build_join_tables(inner, worker); });
    }
  }
}

}  // namespace

struct ParallelInput::Lane {
  std::unique_ptr<Worker> own_worker;
  Worker& worker;
  PipelineRunner runner;
  Batch seed;

  // For streaming in rounds.
  Batches batches;
  std::vector<Batch> ready;
  std::size_t ready_count = 0;

  Lane(const planner::Pipeline& pipeline, Worker& parent, bool is_parallel)
      : own_worker(is_parallel ? std::make_unique<Worker>(parent.execution(), true) : nullptr),
        worker(is_parallel ? *own_worker : parent),
        runner(pipeline, worker) {}
};

ParallelInput::ParallelInput(const planner::Pipeline& pipeline, Worker& worker)
    : pipeline_(pipeline), worker_(worker) {
  const std::size_t threads = worker.execution().environment().threads.size();
  if (threads > 1 && !worker.is_parallel() && splitting_stage(pipeline)) {
    const double most = max_morsels_per_thread * static_cast<double>(threads);
    morsels_ = static_cast<std::uint64_t>(std::clamp(pipeline.cost / morsel_cost, 1.0, most));
  }
  while (lanes_.size() < std::min<std::uint64_t>(threads, morsels_)) {
    lanes_.push_back(std::make_unique<Lane>(pipeline, worker, morsels_ > 1));
  }
}

ParallelInput::~ParallelInput() = default;

Worker& ParallelInput::worker_of(std::size_t lane) {
  return lanes_[lane]->worker;
}

Batches ParallelInput::run_morsels(Lane& lane, const Batch& seed,
                                   std::function<std::uint64_t()> next_morsel) {
  for (std::uint64_t morsel = next_morsel(); morsel < morsels_; morsel = next_morsel()) {
    lane.seed.assign(seed, {0, seed.size()});
    for (Batches batches = lane.runner.run(lane.seed, {morsel, morsels_});
         Batch* batch = batches.next();) {
      co_yield *batch;
    }
  }
}

void ParallelInput::drain_lanes(const Batch& seed,
                                const std::function<void(std::size_t, Batch&)>& consume) {
  std::atomic<std::uint64_t> next_morsel = 0;
  const auto drain_lane = [&](std::size_t lane) {
    for (Batches batches = run_morsels(*lanes_[lane], seed, [&] { return next_morsel++; });
         Batch* batch = batches.next();) {
      consume(lane, *batch);
    }
  };
  if (lanes_.size() == 1) {
    drain_lane(0);
    return;
  }
  build_join_tables(pipeline_, worker_);
  worker_.execution().run_each(lanes_.size(), drain_lane);
}

Batches ParallelInput::stream(const Batch& seed) {
  if (lanes_.size() > 1) {
    return stream_in_rounds(seed);
  }
  Lane& lane = *lanes_.front();
  lane.seed.assign(seed, {0, seed.size()});
  return lane.runner.run(lane.seed);
}

void ParallelInput::start_rounds(const Batch& seed) {
  build_join_tables(pipeline_, worker_);
  // Each lane has its morsels from the start, so that a query gives its rows in one order.
  std::size_t first_morsel = 0;
  for (const std::unique_ptr<Lane>& lane : lanes_) {
    const auto next_morsel = [next = first_morsel++, step = lanes_.size()]() mutable {
      return std::exchange(next, next + step);
    };
    lane->batches = run_morsels(*lane, seed, next_morsel);
    lane->ready.resize(max_batches_per_round);
  }
}

void ParallelInput::run_round(std::size_t quota) {
  worker_.execution().run_each(lanes_.size(), [&](std::size_t index) {
    Lane& lane = *lanes_[index];
    lane.ready_count = 0;
    while (const Batch* batch = lane.ready_count < quota ? lane.batches.next() : nullptr) {
      lane.ready[lane.ready_count++].assign(*batch, {0, batch->size()});
    }
  });
}

Batches ParallelInput::stream_in_rounds(const Batch& seed) {
  start_rounds(seed);
  bool has_more = true;
  for (std::size_t quota = 1; has_more; quota = std::min(2 * quota, max_batches_per_round)) {
    run_round(quota);
    has_more = false;
    for (const std::unique_ptr<Lane>& lane : lanes_) {
      has_more = has_more || lane->ready_count == quota;
      for (std::size_t index = 0; index < lane->ready_count; ++index) {
        co_yield lane->ready[index];
      }
    }
  }
}

void append_all(const Batch& part, Batch& all, const Worker& worker) {
  for (std::size_t first = 0; first < part.size(); first += batch_rows) {
    worker.poll();
    all.append(part, {first, std::min(first + batch_rows, part.size())});
  }
}

}  // namespace quadrille::exec
