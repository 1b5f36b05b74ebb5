#pragma once

#include <set>

#include "exec/context/worker.hpp"
#include "quadrille/source.hpp"

namespace quadrille::exec {

/// The matches of a pattern in a query's Source, as ids. For one thread.
class SourceMatches {
 public:
  /// The graph may be no_id for the named graphs, or merged_graph_id.
  SourceMatches(const IdQuad& pattern, Worker& worker);

  std::optional<IdQuad> next();

 private:
  [[nodiscard]] bool is_in_merge(Id graph) const;

  IdQuad pattern_;
  Worker& worker_;
  Quads quads_;
  // A merge has each triple once.
  std::set<IdQuad> given_;
  MemoryCharge charge_;
};

}  // namespace quadrille::exec
