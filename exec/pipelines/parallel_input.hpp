#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "exec/pipelines/division.hpp"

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
  /// The head's solutions, many batches at a time. Each sets morsels_.
  Batches seeds_from(const Batch& seed);
  Batches run_morsels(Lane& lane, const Batch& seeds, std::function<std::uint64_t()> next_morsel);
  void start_rounds(const Batch& seeds);
  /// Lets each lane compute up to `quota` batches.
  void run_round(std::size_t quota);
  Batches stream_in_rounds(const Batch& seed);

  Worker& worker_;
  Division division_;
  PipelineRunner head_;
  Morsels morsels_;
  std::vector<std::unique_ptr<Lane>> lanes_;
};

/// Appends what one thread has collected to what another has, polling on the way.
void append_all(const Batch& part, Batch& all, const Worker& worker);

}  // namespace quadrille::exec
