#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "engine/subgraph/goal.hpp"

namespace quadrille::engine::subgraph {

/// All the answers that SPARQL allows a goal on one graph: its rows, as runs within which any order
/// is right, and which its slice may cut anywhere.
class Answers {
 public:
  Answers(const Goal& goal, const Evaluation& evaluation, std::shared_ptr<const View> view);

  /// Whether they all have the same rows.
  [[nodiscard]] bool are_determinate() const;
  /// Whether each is also one of the others.
  [[nodiscard]] bool are_among(const Answers& others) const;

 private:
  using Bag = std::map<std::string, std::uint64_t>;

  struct Run {
    RowRange positions;
    Bag rows;
  };

  /// How many positions of the answer lie in both.
  [[nodiscard]] std::uint64_t overlap(RowRange left, RowRange right) const;

  std::vector<Run> runs_;  // Those that reach into the window.
  RowRange window_;
};

}  // namespace quadrille::engine::subgraph
