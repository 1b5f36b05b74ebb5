#pragma once

#include <optional>
#include <vector>

#include "engine/subgraph/evaluation.hpp"
#include "exec/reading/merged_graph.hpp"

namespace quadrille::engine::subgraph {

/// Some of a store's statements, held within the request's memory.
class StatementSet {
 public:
  explicit StatementSet(const Evaluation& evaluation);

  /// Adds a statement of the store. The default graph is that of the query's dataset: where that is
  /// a merge, the first graph to hold the triple stands for all.
  void add(IdQuad statement);
  /// Adds some statement of a named graph. Returns false if it has none.
  bool add_one_of(Id graph);
  void assign(std::vector<IdQuad> statements);

  /// Each once, by graph and subject.
  const std::vector<IdQuad>& statements();
  [[nodiscard]] bool has_merged_default_graph() const { return merged_.has_value(); }
  dictionary::QueryTerms& terms() { return reader_.worker().terms(); }
  exec::MemoryBudget& memory() { return reader_.worker().memory(); }
  /// Throws if the request is to stop.
  void poll() { reader_.worker().poll(); }

 private:
  IdQuad first_copy_of(IdQuad triple);

  QueryRun reader_;  // Never run: it resolves the dataset and reads terms.
  proptables::QuadFinder finder_;
  std::optional<exec::MergedGraph> merged_;
  exec::MemoryCharge charge_;
  std::vector<IdQuad> statements_;
  std::size_t sorted_ = 0;  // How many at the start are in order and distinct.
};

}  // namespace quadrille::engine::subgraph
