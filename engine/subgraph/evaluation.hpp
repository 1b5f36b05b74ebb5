#pragma once

#include <memory>
#include <string>

#include "engine/reading/query_run.hpp"

namespace quadrille::engine::subgraph {

using algebra::Pattern;
using algebra::Variable;
using planner::VariableSet;

/// What all the queries that go into finding one subgraph share.
struct Evaluation {
  std::shared_ptr<const View> store;
  algebra::VariableTable variables;
  /// With the query's dataset, and without its parameters, which are in its pattern by now.
  QueryOptions options;
  exec::StopSignal stop;

  [[nodiscard]] QueryRun run(std::shared_ptr<const View> view, Pattern pattern,
                             VariableSet wanted) const {
    return {std::move(view), {std::move(pattern), variables, std::move(wanted)}, options, stop};
  }
};

inline Pattern join_of(Pattern left, Pattern right) {
  algebra::Join join;
  join.operands.push_back(std::move(left));
  join.operands.push_back(std::move(right));
  return {std::move(join)};
}

/// The pattern in a named graph, or as it is.
inline Pattern within(const std::optional<algebra::PatternTerm>& graph, Pattern pattern) {
  return graph ? Pattern{algebra::Graph{*graph, std::move(pattern)}} : std::move(pattern);
}

}  // namespace quadrille::engine::subgraph
