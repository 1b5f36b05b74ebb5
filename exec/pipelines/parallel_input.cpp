#include "exec/pipelines/parallel_input.hpp"

#include "exec/pipelines/join_table.hpp"
#include "planner/plan/stage_parts.hpp"

namespace quadrille::exec {
namespace {

constexpr std::size_t max_seeds_at_once = 64 * batch_rows;
constexpr std::size_t max_batches_per_round = 32;

/// Each thread fills tables of its own a batch at a time, so a small budget allows only a few.
std::size_t usable_threads(const Worker& worker) {
  constexpr std::uint64_t memory_per_thread = 1 << 20;
  const std::size_t threads =
      worker.is_parallel() ? 1 : worker.execution().environment().threads.size();
  return std::clamp<std::uint64_t>(worker.memory().limit() / memory_per_thread, 1, threads);
}

void list_hash_joins(Stages stages, std::vector<const planner::Stage*>& joins) {
  for (const planner::Stage& stage : stages) {
    if (std::holds_alternative<planner::HashJoin>(stage.operation)) {
      joins.push_back(&stage);
    } else {
      for_each_pipeline(stage, [&](const auto& inner) { list_hash_joins(inner.stages, joins); });
    }
  }
}

/// Builds the hash tables that a pipeline's threads will share. All threads help to find a table's
/// solutions but one indexes them, so several tables are built at once.
void build_join_tables(Stages stages, Worker& worker) {
  std::vector<const planner::Stage*> joins;
  list_hash_joins(stages, joins);
  worker.execution().run_each(joins.size(), [&](std::size_t join) {
    Worker builder(worker.execution(), false);
    JoinTable::of(*joins[join], builder);
  });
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

  Lane(Stages stages, Worker& parent, bool is_parallel)
      : own_worker(is_parallel ? std::make_unique<Worker>(parent.execution(), true) : nullptr),
        worker(is_parallel ? *own_worker : parent),
        runner(stages, worker) {}
};

ParallelInput::ParallelInput(const planner::Pipeline& pipeline, Worker& worker)
    : worker_(worker),
      division_(Division::of(pipeline, usable_threads(worker))),
      head_(division_.head, worker) {
  while (lanes_.size() < std::min<std::uint64_t>(usable_threads(worker), division_.morsels)) {
    lanes_.push_back(std::make_unique<Lane>(division_.tail, worker, division_.morsels > 1));
  }
}

ParallelInput::~ParallelInput() = default;

Worker& ParallelInput::worker_of(std::size_t lane) {
  return lanes_[lane]->worker;
}

Batches ParallelInput::seeds_from(const Batch& seed) {
  Batch own_seed;
  own_seed.assign(seed, {0, seed.size()});
  Batch seeds;
  Batches batches = head_.run(own_seed);
  bool has_more = true;
  bool has_tables = false;
  // The reader may want only a few solutions, so the first seeds are few.
  for (std::size_t wanted = batch_rows; has_more;
       wanted = std::min(4 * wanted, max_seeds_at_once)) {
    seeds.reset(0);
    while (has_more && seeds.size() < wanted) {
      const Batch* batch = batches.next();
      has_more = batch != nullptr;
      if (has_more) {
        seeds.append(*batch);
      }
    }
    morsels_ = Morsels(division_, seeds.size());
    if (seeds.size() > 0 && !std::exchange(has_tables, true)) {
      build_join_tables(division_.tail, worker_);
    }
    co_yield seeds;
  }
}

Batches ParallelInput::run_morsels(Lane& lane, const Batch& seeds,
                                   std::function<std::uint64_t()> next_morsel) {
  for (std::uint64_t morsel = next_morsel(); morsel < morsels_.size(); morsel = next_morsel()) {
    lane.seed.assign(seeds, morsels_.seeds(morsel));
    for (Batches batches = lane.runner.run(lane.seed, morsels_.part(morsel));
         Batch* batch = batches.next();) {
      co_yield *batch;
    }
  }
}

void ParallelInput::drain_lanes(const Batch& seed,
                                const std::function<void(std::size_t, Batch&)>& consume) {
  const auto drain_lane = [&](std::size_t lane, Batches batches) {
    while (Batch* batch = batches.next()) {
      consume(lane, *batch);
    }
  };
  if (lanes_.size() == 1) {
    drain_lane(0, stream(seed));
    return;
  }
  for (Batches all_seeds = seeds_from(seed); const Batch* seeds = all_seeds.next();) {
    std::atomic<std::uint64_t> next_morsel = 0;
    worker_.execution().run_each(lanes_.size(), [&](std::size_t lane) {
      drain_lane(lane, run_morsels(*lanes_[lane], *seeds, [&] { return next_morsel++; }));
    });
  }
}

Batches ParallelInput::stream(const Batch& seed) {
  if (lanes_.size() > 1) {
    return stream_in_rounds(seed);
  }
  Lane& lane = *lanes_.front();
  lane.seed.assign(seed, {0, seed.size()});
  return lane.runner.run(lane.seed);
}

void ParallelInput::start_rounds(const Batch& seeds) {
  // Each lane has its morsels from the start, so that a query gives its rows in one order.
  std::size_t first_morsel = 0;
  for (const std::unique_ptr<Lane>& lane : lanes_) {
    const auto next_morsel = [next = first_morsel++, step = lanes_.size()]() mutable {
      return std::exchange(next, next + step);
    };
    lane->batches = run_morsels(*lane, seeds, next_morsel);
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
  std::size_t quota = 1;
  for (Batches all_seeds = seeds_from(seed); const Batch* seeds = all_seeds.next();) {
    start_rounds(*seeds);
    for (bool has_more = true; has_more; quota = std::min(2 * quota, max_batches_per_round)) {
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
}

void append_all(const Batch& part, Batch& all, const Worker& worker) {
  for (std::size_t first = 0; first < part.size(); first += batch_rows) {
    worker.poll();
    all.append(part, {first, std::min(first + batch_rows, part.size())});
  }
}

}  // namespace quadrille::exec
