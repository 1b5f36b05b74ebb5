#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "engine/subgraph/goal.hpp"
#include "engine/subgraph/support.hpp"

namespace quadrille::engine::subgraph {

/// Gathers the statements behind the rows that goals give on the store.
///
/// Those statements may combine into solutions that the store does not have, for lack of what
/// removes or extends them there. Such solutions are found by trial, and preserved as they are in
/// the store too, until no more appear.
class ChosenRows {
 public:
  ChosenRows(Evaluation& evaluation, StatementSet& found, SupportFinder& support)
      : evaluation_(evaluation), found_(found), support_(support) {}

  /// Supports the goal's rows, and those that its offset skips.
  void add(const Goal& goal) { choose(goal, nullptr); }
  /// The same, and returns its rows.
  algebra::Values add_and_list(const Goal& goal);

  /// Whether no subgraph with the statements so far can have such solutions.
  [[nodiscard]] bool is_closed() const { return open_.empty(); }
  /// Adds statements against the solutions that a trial shows. Returns whether there were any.
  bool mend(const std::shared_ptr<const View>& trial);

 private:
  struct OpenGoal {
    Goal goal;
    /// Solutions are told apart by their certain variables.
    std::unordered_set<std::string> known;
    algebra::Values unsupported;
    std::size_t rounds = 0;

    void note(const GoalRow& row);
  };

  void choose(const Goal& goal, algebra::Values* rows);
  /// Returns whether it has supported all the core's solutions, as it does if there are many.
  bool support(OpenGoal& open);

  Evaluation& evaluation_;
  StatementSet& found_;
  SupportFinder& support_;
  std::vector<OpenGoal> open_;
};

}  // namespace quadrille::engine::subgraph
