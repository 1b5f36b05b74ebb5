#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/subgraph/evaluation.hpp"

namespace quadrille::engine::subgraph {

/// A query or a subquery, with its solution modifiers taken off.
struct Goal {
  Pattern core;
  std::vector<Variable> columns;
  bool is_distinct = false;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
  /// Each is a variable that the core binds.
  std::vector<algebra::OrderKey> order;

  [[nodiscard]] bool is_sliced() const { return offset > 0 || limit; }
  /// Whether each solution of the core is a row of the answer.
  [[nodiscard]] bool keeps_all() const { return !is_distinct && !is_sliced(); }
  /// How many rows the answer and its offset take at most.
  [[nodiscard]] std::uint64_t end() const {
    return !limit ? UINT64_MAX : *limit == 0 ? 0 : offset + *limit;
  }
};

/// `columns` serve if the pattern has no projection.
Goal goal_of(Pattern pattern, std::vector<Variable> columns, algebra::VariableTable& variables);

/// One solution of a goal's core. It holds during the call that is given it.
struct GoalRow {
  const exec::Batch& batch;
  std::size_t index;
  exec::Worker& worker;
  /// Its place among the rows, before the offset. Nothing if DISTINCT drops it.
  std::optional<std::uint64_t> position;
  /// Whether it sorts after the solution before it, rather than tying with it.
  bool starts_run;

  [[nodiscard]] Id operator[](Variable variable) const {
    return exec::OperandReader(batch, variable)[index];
  }
  [[nodiscard]] std::vector<std::optional<Term>> terms(std::span<const Variable> variables) const;
  /// A text that is the same, in any store, for the same values.
  [[nodiscard]] std::string key(std::span<const Variable> variables) const;
};

enum class Ties : std::uint8_t {
  broken,    ///< Reading ends with the answer's last row.
  included,  ///< It goes on through the solutions that could as well have been that row.
};

/// Reads a goal's solutions in order from the first, with its columns and `wanted` bound.
void read_goal(const Goal& goal, const Evaluation& evaluation, std::shared_ptr<const View> view,
               VariableSet wanted, Ties ties, const std::function<void(const GoalRow&)>& on_row);

}  // namespace quadrille::engine::subgraph
