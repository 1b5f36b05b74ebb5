#include "planner/plan/stage_parts.hpp"

#include "planner/analysis/analysis.hpp"

namespace quadrille::planner {
namespace {

/// Whether the stages hold no solution once they have passed it on.
bool hold_nothing(std::span<const Stage> stages) {
  return std::ranges::all_of(stages, [](const Stage& stage) {
    bool holds_nothing =
        is_one_of<SourceJoin, Filter, Extend, Unify, OptionalJoin, ExistsJoin, Union>(stage);
    for_each_pipeline(stage, [&](const Pipeline& inner) {
      holds_nothing = holds_nothing && hold_nothing(inner.stages);
    });
    return holds_nothing;
  });
}

}  // namespace

void for_each_pipeline(const Stage& stage, const std::function<void(const Pipeline&)>& visit) {
  std::visit(
      [&](const auto& operation) {
        if constexpr (requires { operation.branches; }) {
          std::for_each(operation.branches.begin(), operation.branches.end(), visit);
        } else if constexpr (requires { operation.input; }) {
          visit(operation.input);
        } else if constexpr (requires { operation.right; }) {
          visit(operation.right);
        } else if constexpr (requires { operation.build; }) {
          visit(operation.build);
        } else if constexpr (requires { operation.step; }) {
          visit(operation.step);
        }
      },
      stage.operation);
}

const Stage* streaming_source_of(const Pipeline& pipeline) {
  const std::span<const Stage> stages = pipeline.stages;
  if (stages.empty()) {
    return nullptr;
  }
  const auto* slice = std::get_if<Slice>(&stages.front().operation);
  const Stage* first = slice != nullptr ? streaming_source_of(slice->input) : &stages.front();
  return first != nullptr && is_one_of<SourceJoin>(*first) && hold_nothing(stages.subspan(1))
             ? first
             : nullptr;
}

}  // namespace quadrille::planner
