#pragma once

#include <optional>
#include <vector>

#include "engine/subgraph/goal.hpp"
#include "engine/subgraph/statement_set.hpp"

namespace quadrille::engine::subgraph {

/// Tells which statements each solution of a plain pattern has matched.
class Trace {
 public:
  /// Changes the pattern so that its solutions show all their variables, and which branch of each
  /// UNION they took.
  Trace(Pattern& pattern, algebra::VariableTable& variables, StatementSet& found);

  /// What add() reads of a solution.
  [[nodiscard]] const VariableSet& variables() const { return variables_; }
  void add(const GoalRow& solution);

 private:
  struct Place {
    algebra::PatternTerm term;
    Id constant = no_id;
  };

  struct Match {
    std::array<Place, 4> quad;
    /// Bound in the solutions that took the triple's branch. Nothing if all do.
    std::optional<Variable> branch;
  };

  void expose(Pattern& pattern, const Place& graph, std::optional<Variable> branch);
  Place place_of(const algebra::PatternTerm& term);

  algebra::VariableTable& table_;
  StatementSet& found_;
  VariableSet variables_;
  std::vector<Match> matches_;
};

}  // namespace quadrille::engine::subgraph
