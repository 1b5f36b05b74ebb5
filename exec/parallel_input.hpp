#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "exec/pipeline_runner.hpp"

namespace quadrille::exec {

/// Reads a pipeline from a seed of one solution. A costly one is cut into morsels and run on
/// several threads, each with a copy of its operators. A cheap one never leaves this thread.
class ParallelInput {
 public:
  ParallelInput(const planner::Pipeline& pipeline, Worker& worker);
  ~ParallelInput();

  /// Gives each thread a `Sink(its worker, arguments...)`, and calls `add(batch)` on them until
  /// the pipeline is exhausted. The sinks must not outlive this object.
  template <typename Sink, typename... Arguments>
  std::vector<std::unique_ptr<Sink>> drain(const Batch& seed, const Arguments&... arguments) {
    std::vector<std::unique_ptr<Sink>> sinks;
    sinks.reserve(lanes_.size());
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
      sinks.push_back(std::make_unique<Sink>(worker_of(lane), arguments...));
    }
    drain_lanes(seed, [&](std::size_t lane, Batch& batch) { sinks[lane]->add(batch); });
    return sinks;
  }

  /// Streams the solutions. The threads work in rounds, and only a little ahead of the reader.
  Batches stream(const Batch& seed);

 private:
  struct Lane;

  Worker& worker_of(std::size_t lane);
  void drain_lanes(const Batch& seed, const std::function<void(std::size_t, Batch&)>& consume);
  Batches run_morsels(Lane& lane, const Batch& seed, std::function<std::uint64_t()> next_morsel);
  void start_rounds(const Batch& seed);
  /// Lets each lane compute up to `quota` batches.
  void run_round(std::size_t quota);
  Batches stream_in_rounds(const Batch& seed);

  const planner::Pipeline& pipeline_;
  Worker& worker_;
  std::uint64_t morsels_ = 1;
  std::vector<std::unique_ptr<Lane>> lanes_;
};

/// Appends what one thread has collected to what another has, polling on the way.
void append_all(const Batch& part, Batch& all, const Worker& worker);

}  // namespace quadrille::exec
