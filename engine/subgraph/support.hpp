#pragma once

#include <optional>

#include "engine/subgraph/statement_set.hpp"

namespace quadrille::engine::subgraph {

/// Which solutions of a pattern matter. By default, all.
struct Interest {
  /// Those that agree with a solution of this pattern on `variables`, which it always binds.
  Pattern bindings;
  VariableSet variables;
  /// The active graph, unless it is the default one.
  std::optional<algebra::PatternTerm> graph;
  /// The variables that an enclosing EXISTS may replace with constants.
  VariableSet outer;
};

/// Finds statements that preserve a pattern's solutions of interest: in every subgraph that holds
/// them, those solutions are the same as in the store, none lost and none gained. It passes the
/// interest down the pattern, as the magic-set method passes bindings, and asks the store for the
/// matches of each plain part.
class SupportFinder {
 public:
  SupportFinder(Evaluation& evaluation, StatementSet& found)
      : evaluation_(evaluation), found_(found) {}

  void add(const Pattern& pattern, Interest interest);

  /// A graph that a solution of interest names, but that no statement can stand for.
  [[nodiscard]] const std::optional<Term>& empty_graph() const { return empty_graph_; }

 private:
  enum class Matches : std::uint8_t { all, one_for_each_binding };

  void add_matches(const Pattern& plain, const Interest& interest, Matches matches);
  void add_left_join(const algebra::LeftJoin& join, const Pattern& whole, const Interest& interest);
  void add_graph(const algebra::Graph& graph, Interest interest);
  void add_closure(const algebra::PathPattern& path, const Interest& interest);
  void add_node_witnesses(const algebra::PatternTerm& node, const Interest& interest);
  /// For the EXISTS in a node's expressions, which are evaluated on the solutions of `input`.
  void add_tests(const Pattern& node, const Pattern& input, const Interest& interest);
  /// For a pattern of which it only matters whether it has a solution.
  void add_test(const Pattern& test, Interest interest);

  Evaluation& evaluation_;
  StatementSet& found_;
  std::optional<Term> empty_graph_;
};

}  // namespace quadrille::engine::subgraph
