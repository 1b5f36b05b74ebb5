#include "exec/pipelines/division.hpp"

namespace quadrille::exec {
namespace {

/// In the planner's nanoseconds: enough to repay waking a thread.
constexpr double morsel_cost = 100'000;
constexpr double max_morsels_per_thread = 16;
/// So many solutions are enough to share out.
constexpr double least_seeds = 16;

/// The first stage that is a large scan, or that is given enough solutions to share out.
std::size_t first_divisible(Stages stages) {
  std::size_t index = 0;
  for (; index < stages.size(); ++index) {
    const bool is_large = stages[index].cost >= morsel_cost ||
                          stages[index].estimated_rows >= least_seeds * batch_rows;
    if ((is_large && splitting_stage(stages.subspan(index)) == 0) ||
        (index > 0 && stages[index - 1].estimated_rows >= least_seeds)) {
      break;
    }
  }
  return index;
}

}  // namespace

bool is_ordered(const planner::Pipeline& pipeline) {
  if (pipeline.stages.empty()) {
    return false;
  }
  const planner::Operation& first = pipeline.stages.front().operation;
  if (const auto* slice = std::get_if<planner::Slice>(&first)) {
    return is_ordered(slice->input);
  }
  if (const auto* distinct = std::get_if<planner::Distinct>(&first)) {
    return is_ordered(distinct->input);
  }
  return std::holds_alternative<planner::Sort>(first);
}

Division Division::of(const planner::Pipeline& pipeline, std::size_t threads) {
  const Stages stages = pipeline.stages;
  const std::size_t first = first_divisible(stages);
  double cost = 0;
  for (const planner::Stage& stage : stages.subspan(first)) {
    // Whatever reads the solutions does so on the same thread.
    cost += stage.cost +
            (&stage == &stages.back() ? stage.estimated_rows * planner::cost::emit_row : 0);
  }
  if (threads == 1 || cost < 2 * morsel_cost || is_ordered(pipeline)) {
    return {.tail = stages};
  }
  const double most = max_morsels_per_thread * static_cast<double>(threads);
  return {stages.first(first), stages.subspan(first),
          static_cast<std::uint64_t>(std::min(cost / morsel_cost, most))};
}

Morsels::Morsels(const Division& division, std::size_t seeds)
    : seeds_(seeds),
      groups_(std::clamp<std::uint64_t>(division.morsels, (seeds + batch_rows - 1) / batch_rows,
                                        seeds)) {
  if (seeds > 0 && splitting_stage(division.tail)) {
    parts_ = std::max<std::uint64_t>(division.morsels / seeds, 1);
  }
}

}  // namespace quadrille::exec
