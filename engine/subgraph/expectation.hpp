#pragma once

#include <optional>
#include <set>
#include <string>

#include "engine/subgraph/answer.hpp"

namespace quadrille::engine::subgraph {

/// A query, taken apart for comparing its answers on two graphs.
struct Question {
  const algebra::Query& query;
  const QueryOptions& options;
  Goal goal;
  /// Its subqueries that have a slice.
  std::vector<Goal> slices;

  /// Whether its answer is a set of statements with no new blank nodes.
  [[nodiscard]] bool gives_ground_graph() const;
  /// Whether no slice of a subquery has a choice of rows in the graph.
  [[nodiscard]] bool has_determinate_slices(const Evaluation& evaluation,
                                            const std::shared_ptr<const View>& view) const;
};

/// What a query gives on one graph, to be asked of others.
class Expectation {
 public:
  Expectation(const Question& question, const Evaluation& evaluation,
              const std::shared_ptr<const View>& view);

  /// Whether whatever the query may answer there, it may answer here.
  [[nodiscard]] bool is_met_by(const std::shared_ptr<const View>& view) const;

 private:
  [[nodiscard]] std::set<std::string> graph_from(const std::shared_ptr<const View>& view) const;

  const Question& question_;
  const Evaluation& evaluation_;
  Answers answers_;
  std::optional<std::set<std::string>> graph_;
};

}  // namespace quadrille::engine::subgraph
