#pragma once

#include <functional>

#include "planner/plan/plan.hpp"

namespace quadrille::planner {

template <typename... Operations>
bool is_one_of(const Stage& stage) {
  return (std::holds_alternative<Operations>(stage.operation) || ...);
}

/// The SourceJoin that a pipeline starts with, if each of its batches has left the pipeline by the
/// time that the next is asked for. Otherwise null.
const Stage* streaming_source_of(const Pipeline& pipeline);

/// Visits the pipelines that a stage runs.
void for_each_pipeline(const Stage& stage, const std::function<void(const Pipeline&)>& visit);

}  // namespace quadrille::planner
