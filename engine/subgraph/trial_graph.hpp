#pragma once

#include <map>
#include <span>

#include "engine/subgraph/statement_set.hpp"
#include "quadrille/store.hpp"

namespace quadrille::engine::subgraph {

/// A store in memory for trying a query on some of another store's statements. A named graph
/// exists in it only while it has any.
class TrialGraph {
 public:
  /// The set knows the statements' terms, and its request is charged for them.
  explicit TrialGraph(StatementSet& source);

  /// Takes in those of the set's statements that are new since the last call.
  void catch_up();
  void insert(std::span<const IdQuad> absent);
  void remove(std::span<const IdQuad> present);

  std::shared_ptr<const View> view() { return View::of(transaction_.snapshot()); }

 private:
  StatementSet& source_;
  exec::MemoryCharge charge_;
  Transaction transaction_;  // Never committed.
  std::vector<IdQuad> taken_;
  std::map<Id, std::size_t> graph_sizes_;
};

}  // namespace quadrille::engine::subgraph
